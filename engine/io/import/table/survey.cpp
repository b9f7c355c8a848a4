#include "popcast/io/import/table/survey.hpp"

#include <algorithm>

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/table/title.hpp"

namespace popcast {
namespace {

/// Finds a column that was left out, though it tells apart rows of the same labels: a race, a scenario.
class HiddenLabels {
 public:
  explicit HiddenLabels(const AnyTable& table) : table_(table) {
    constexpr std::size_t most_columns = 12;
    for (Column index = 0; index < table.columns.size() && suspects_.size() < most_columns; ++index) {
      const TableColumn& column = table.columns[index];
      const bool is_unread =
          (column.role == Role::ignore && !column.is_corrected && !column.says.is_derived) ||
          column.role == Role::status;
      const bool is_kept = std::any_of(table.filters.begin(), table.filters.end(),
                                       [&](const auto& filter) { return filter.first == index; });
      if (is_unread && !is_kept && !column.values.empty() && column.values.size() <= most_values)
        suspects_.push_back(index);
    }
  }

  void look_at(const TableRows& rows, const Sheet& sheet) {
    constexpr std::size_t most_rows = 50'000;
    constexpr std::size_t longest = 100;
    if (suspects_.empty() || seen_.size() >= most_rows) return;
    std::vector<std::string> values;
    values.reserve(suspects_.size());
    for (const Column column : suspects_) values.emplace_back(cut_text(sheet.text(column), longest));
    const auto [first, is_new] = seen_.try_emplace(rows.labels(), sheet.line(), values);
    for (std::size_t index = 0; !is_new && index < values.size(); ++index) {
      if (first->second.second[index] != values[index])
        ask_about(suspects_[index], {first->second.second[index], values[index]}, first->second.first,
                  sheet.line());
    }
  }

 private:
  static constexpr std::size_t most_values = 30;

  [[noreturn]] void ask_about(Column column, std::vector<std::string> values, std::size_t first,
                              std::size_t second) const {
    TableQuestion question{concat("lines ", first, " and ", second,
                                  " are for the same place and year, and differ in column ",
                                  quoted_value(table_.key_of_column(column)),
                                  ". Say what that column holds, or which rows are to be read.")};
    for (const std::string& value : table_.columns[column].values) {
      if (std::find(values.begin(), values.end(), value) == values.end() && values.size() < 8)
        values.push_back(value);
    }
    for (const std::string& value : values)
      question.choices.push_back(
          {"Only those with " + quoted_value(value), {.keep = {{table_.key_of_column(column), value}}}});
    question.choices.push_back({"All: they are parts, to be added up", table_.correction(column, "parts")});
    table_.ask(std::move(question));
  }

  const AnyTable& table_;
  std::vector<Column> suspects_;
  std::map<std::string, std::pair<std::size_t, std::vector<std::string>>> seen_;
};

void add_to_sum(TableSurvey::Sums& sums, std::string_view label, double value) {
  constexpr std::size_t most_labels = 2000;
  const auto known = sums.find(label);
  if (known != sums.end()) known->second += value;
  if (known == sums.end() && sums.size() < most_labels) sums.emplace(label, value);
}

class Surveyor {
 public:
  explicit Surveyor(AnyTable& table) : table_(table) {}

  TableSurvey run(const PlaceNames& names) {
    HiddenLabels hidden(table_);
    for (TableRows rows(table_, names, sheet_); rows.next();) {
      if (!rows.reason_to_skip().empty()) continue;
      const std::vector<TableFigure>& figures = rows.figures();
      if (!rows.reason_to_skip().empty() || figures.empty()) continue;
      if (!table_.is_template) hidden.look_at(rows, sheet_);
      for (const TableFigure& figure : figures) count(figure, rows.place());
    }
    for (const auto& [label, sum] : april_by_age_) add_to_sum(survey_.by_age, label, has_july_ ? 0 : sum);
    return std::move(survey_);
  }

 private:
  void count(const TableFigure& figure, const PlaceLabels& place) {
    if (!figure.measure && !table_.assumed_measure) {
      table_.assumed_measure = measure_of_the_rest(table_);
      table_.report_columns();
    }
    const Measure measure = measure_of(figure, table_);
    const auto [with_point, with_comma] = read_number(sheet_.text(figure.column));
    // Of "1.234" the larger reading is taken, since a count is seldom given to three decimals.
    const double value = std::max(with_point.value_or(0), with_comma.value_or(0));
    // April's figures may be given for fewer ages than July's, and would spoil the sums.
    if (figure.timing > Timing::april) has_july_ = true;
    if (!is_rate(measure))
      add_to_sum(figure.timing > Timing::april ? survey_.by_age : april_by_age_, figure.ages, value);
    if (figure.timing != Timing::projection && (with_point || with_comma)) {
      Timing& best = survey_.best_timing.try_emplace({measure, figure.year}, figure.timing).first->second;
      best = std::max(best, figure.timing);
    }
    constexpr std::size_t most_sex_codes = 10;
    if (!figure.sex && survey_.by_sex_code.size() < most_sex_codes)
      add_to_sum(survey_.by_sex_code[std::string(figure.sex_code)], figure.ages,
                 measure == Measure::population ? value : 0);
    if (measure != Measure::population) return;
    survey_.first_year = survey_.first_year == 0 ? figure.year : std::min(survey_.first_year, figure.year);
    survey_.last_year = std::max(survey_.last_year, figure.year);
    survey_.marks_projection = survey_.marks_projection || figure.timing == Timing::projection;
    if (!is_digits(figure.ages) || !sheet_.text(group_).empty() || !figure.place.empty()) return;
    if (first_year_ == 0) {
      first_year_ = figure.year;
      survey_.first_place = place;
    }
    if (figure.year == first_year_ && place == survey_.first_place) survey_.first_people += value;
  }

  AnyTable& table_;
  Sheet sheet_ = table_.reading.sheet.from_start();
  std::optional<Column> group_ = table_.column(Role::group);
  TableSurvey survey_;
  TableSurvey::Sums april_by_age_;
  bool has_july_ = false;
  int first_year_ = 0;
};

}  // namespace

TableSurvey survey_table(AnyTable& table, const PlaceNames& names) {
  if (table.is_exported && table.column(Role::measure) && table.answer("sex-codes").empty()) return {};
  return Surveyor(table).run(names);
}

}  // namespace popcast
