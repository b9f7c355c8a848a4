#include "popcast/io/import/census/tables/variables.hpp"

#include <algorithm>

#include "popcast/core/text.hpp"
#include "popcast/io/csv/labels.hpp"

namespace popcast {
namespace {

/// Takes a code apart from its front. The code is in lower case.
class CodeScanner {
 public:
  explicit CodeScanner(std::string_view text) : rest_(text) {}

  std::string_view letters() { return take(rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz")); }
  std::string_view digits(std::size_t most = 8) { return take(std::min(most, leading_digits(rest_).size())); }
  bool passes(std::string_view text) { return rest_.starts_with(text) && !take(text.size()).empty(); }
  std::string_view rest() const { return rest_; }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
};

int number_of_digits(std::string_view digits) {
  int number = 0;
  for (const char digit : digits) number = 10 * number + (digit - '0');
  return number;
}

/// A table's id from its prefix, its number and the letter of a race. Empty if the Bureau has no such ids.
std::string table_id(std::string_view prefix, std::string_view digits, std::string_view race) {
  constexpr int most_census_tables = 99;
  const bool is_of_census = is_one_of(prefix, {"p", "pct", "pco", "h", "hct"}) && !digits.empty() &&
                            digits.size() <= 3 && number_of_digits(digits) <= most_census_tables;
  const bool is_known = is_of_census || (is_one_of(prefix, {"b", "c"}) && digits.size() == 5) ||
                        (prefix == "k" && digits.size() == 6) || (prefix == "s" && digits.size() == 4) ||
                        (is_one_of(prefix, {"dp", "cp"}) && !digits.empty() && digits.size() <= 2);
  if (!is_known || race.size() > 3) return {};
  std::string id =
      concat(prefix, is_of_census ? concat(number_of_digits(digits)) : std::string(digits), race);
  for (char& letter : id) letter = letter >= 'a' ? static_cast<char>(letter - 'a' + 'A') : letter;
  return id;
}

}  // namespace

std::optional<TableVariable> read_table_variable(std::string_view text) {
  constexpr std::size_t longest = 24;
  if (text.size() > longest) return {};
  const std::string lower = lower_case(text);
  // The summary files' own names for the two totals.
  if (lower == "pop100" || lower == "hu100") return TableVariable{lower == "pop100" ? "P1" : "H1", 1, 1};
  CodeScanner code(lower);
  const bool is_parted = lower.find('_') != std::string::npos;
  const std::string_view prefix = code.letters();
  const std::string_view number = is_parted ? code.digits() : code.digits(3);
  TableVariable variable{table_id(prefix, number, code.letters())};
  if (variable.table.empty() || (is_parted ? !code.passes("_") : is_survey_table(variable.table))) return {};
  if (code.passes("c")) {
    variable.part = number_of_digits(code.digits());
    if (!code.passes("_")) return {};
  }
  const std::string_view line = code.digits();
  const bool is_count = is_survey_table(variable.table) ? is_one_of(code.rest(), {"", "e"})
                                                        : is_one_of(code.rest(), {"", "n", "c"});
  if (line.size() < 3 || line.size() > 4 || !is_count) return {};
  variable.line = number_of_digits(line);
  if (code.rest() == "n") variable.census = 2020;
  return variable;
}

std::optional<int> factfinder_line(std::string_view text) {
  const std::string lower = lower_case(text);
  for (const std::string_view prefix : {"hd01_s", "hd01_vd", "hc01_vc", "vd", "d"}) {
    CodeScanner code(lower);
    if (code.passes(prefix) && is_digits(code.rest())) return number_of_digits(code.digits());
  }
  return {};
}

std::string table_in_name(std::string_view name) {
  while (!name.empty()) {
    const std::string_view word = name.substr(0, name.find_first_of(" _-.,()"));
    name.remove_prefix(std::min(name.size(), word.size() + 1));
    if (word.ends_with("dp1")) return "DP1";
    CodeScanner code(word);
    const std::string_view prefix = code.letters();
    const std::string_view number = code.digits();
    std::string id = table_id(prefix, number, code.letters());
    if (!id.empty() && code.rest().empty()) return id;
  }
  return {};
}

bool is_survey_table(std::string_view table) {
  return !table.starts_with('P') && !table.starts_with('H') &&
         (!table.starts_with("DP") || table.starts_with("DP0"));
}

}  // namespace popcast
