#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/table/columns.hpp"

namespace popcast {
namespace {

/// What a heading has in common with those that differ from it only in their years.
std::string heading_less_years(std::string_view heading) {
  std::string pattern;
  while (!heading.empty()) {
    const std::string_view digits = leading_digits(heading);
    const std::string_view piece = digits.empty() ? heading.substr(0, 1) : digits;
    pattern += digits.size() == 4 && read_year(digits) ? "\n" : lower_case(piece);
    heading.remove_prefix(piece.size());
  }
  return pattern;
}

class Corrector {
 public:
  explicit Corrector(AnyTable& table) : table_(table) {
    for (Column column = 0; column < table.columns.size(); ++column) {
      const std::string& heading = table.columns[column].heading;
      by_heading_[lower_case(heading)].push_back(column);
      by_heading_[concat("#", column + 1)] = {column};
      by_pattern_[heading_less_years(heading)].push_back(column);
    }
  }

  void apply() {
    for (const auto& [key, meaning] : table_.mapping.columns) {
      for (const Column column : named(key)) correct(column, meaning, false);
    }
    for (const auto& [key, meaning] : table_.mapping.columns) correct_other_years(key, meaning);
    for (const auto& [key, value] : table_.mapping.keep) {
      for (const Column column : named(key)) table_.filters.emplace_back(column, lower_case(trimmed(value)));
    }
  }

 private:
  std::vector<Column> named(const std::string& key) const {
    const auto found = by_heading_.find(lower_case(trimmed(key)));
    if (found == by_heading_.end()) return {};
    table_.reading.shared.corrections_used.insert(key);
    return found->second;
  }

  /// What is said of one year's figures holds for the other years', in this file and in next year's. A column
  /// is left out, or taken for labels, in the place of one that is gone only if it alone is like that one.
  void correct_other_years(const std::string& key, const std::string& meaning) {
    const auto alike = by_pattern_.find(heading_less_years(trimmed(key)));
    if (alike == by_pattern_.end() || alike->first.find('\n') == std::string::npos) return;
    const auto year = read_heading(meaning).year;
    const bool carries_over = role_named(meaning) ? named(key).empty() && alike->second.size() == 1
                                                  : !year || year == read_heading(key).year;
    if (!carries_over) return;
    table_.reading.shared.corrections_used.insert(key);
    for (const Column column : alike->second) {
      if (!table_.columns[column].is_corrected) correct(column, meaning, true);
    }
  }

  void correct(Column index, const std::string& meaning, bool keeps_own_year) {
    TableColumn& column = table_.columns[index];
    column.is_corrected = true;
    column.role = role_named(meaning).value_or(Role::figures);
    if (column.role != Role::figures) return;
    // What the correction leaves unsaid is taken from the heading.
    const Heading own = read_heading(column.heading);
    Heading& says = column.says = read_heading(meaning);
    if (!says.year || keeps_own_year) says.year = own.year;
    if (!says.sex) says.sex = own.sex;
    if (says.ages.empty() && (!is_digits(own.ages) || own.rest.empty())) says.ages = own.ages;
    if (says.timing == Timing::unsaid) says.timing = own.timing;
  }

  AnyTable& table_;
  std::map<std::string, std::vector<Column>> by_heading_;
  std::map<std::string, std::vector<Column>> by_pattern_;
};

}  // namespace

void apply_corrections(AnyTable& table) {
  if (!table.mapping.columns.empty() || !table.mapping.keep.empty()) Corrector(table).apply();
}

}  // namespace popcast
