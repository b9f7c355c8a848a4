#include "popcast/io/import/census/tables/figures.hpp"

#include <algorithm>

#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/census/tables/release.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

constexpr double absent_count = -1;
constexpr double withheld_count = -2;

std::string advice_on_tables(const std::set<std::string>& ids) {
  const bool is_of_one_race =
      std::any_of(ids.begin(), ids.end(), [](const std::string& id) { return id.back() > '9'; });
  const bool is_of_movers =
      std::any_of(ids.begin(), ids.end(), [](const std::string& id) { return id.starts_with("B07"); });
  if (is_of_movers) return "For movers, download B07001 and B07401, with a column for each variable.";
  return concat(
      is_of_one_race ? "A letter after a table's number marks it as of one race or origin. " : "",
      "For people by age and sex, download B01001 or P12; for households, B25007; for workers, B23001.");
}

/// Only the survey of five years covers small places. That of three years, which ended in 2013, covered
/// those of 20,000 and that of one year covers those of 65,000. A place may since have shrunk a little.
int survey_period_for(double people, int year) {
  return people < (year <= 2013 ? 18'000 : 58'000) && year >= 2009 ? 5 : 0;
}

}  // namespace

std::optional<double> census_count(const Sheet& sheet, Column column) {
  const std::string_view text = sheet.text(column);
  if (const std::size_t mark = text.find("(r"); mark != std::string_view::npos) {
    if (const auto count = read_whole_number(text.substr(0, mark)); count >= 0)
      return static_cast<double>(*count);
  }
  const auto count = sheet.count(column);
  if (count && *count < 0 && *count > -1e8)
    sheet.fail(column, "is negative, which a count cannot be. Correct it.");
  return count >= 0.0 ? count : std::nullopt;
}

void refuse_percentages(std::string_view place) {
  throw Error(ErrorCode::bad_file, place,
              ": this table gives ages only as percentages, as S0101 did until 2016. ",
              "Download table B01001 for the same places and year.");
}

std::optional<std::size_t> TableFigures::add_field(const TableVariable& variable, std::string_view label) {
  const CensusTable* table = find_census_table(variable.table);
  if (table == nullptr) {
    other_tables_.insert(variable.table);
    return {};
  }
  const auto labelled = line_of_label(*table, label);
  const auto has_line = [&](const TableEdition& edition) {
    return edition.lines.contains({variable.part, variable.line});
  };
  if (!labelled && std::none_of(table->editions.begin(), table->editions.end(), has_line)) return {};
  fields_.push_back({table, variable, labelled});
  return fields_.size() - 1;
}

std::size_t TableFigures::add_place(const Placement& placement, std::string name, std::optional<int> year) {
  places_.push_back({placement, std::move(name), year, reading_.sheet.line()});
  reading_.check_limit(places_.size(), limits::records, "combinations of area, measure and year");
  return places_.size() - 1;
}

void TableFigures::set(std::size_t place, std::size_t field, Column column) {
  std::vector<double>& counts = places_[place].counts;
  if (field >= counts.size()) {
    reading_.check_limit(count_ += fields_.size() - counts.size(), limits::figures, "figures");
    counts.resize(fields_.size(), absent_count);
  }
  const double count = census_count(reading_.sheet, column).value_or(withheld_count);
  if (counts[field] != absent_count && counts[field] != count) {
    reading_.sheet.fail(
        column,
        concat("differs from an earlier row for the same variable of ", quoted_value(places_[place].name),
               ". Remove one, or add a column \"year\" if they are of different years."));
  }
  counts[field] = count;
}

std::map<Measure, CheckedCells> TableFigures::check(const Place& place, const Plan& plan) const {
  std::vector<LineValue> lines;
  std::map<Measure, CheckedCells> checked;
  for (const auto& [field, line] : plan) {
    const double count = field < place.counts.size() ? place.counts[field] : absent_count;
    if (count == absent_count) continue;
    lines.push_back({line, count >= 0 ? std::optional(count) : std::nullopt});
    checked[line.measure];
  }
  for (auto& [measure, cells] : checked) cells = check_lines(lines, measure);
  return checked;
}

TableFigures::Plan TableFigures::plan_by_edition(const CensusTable& table,
                                                 const TableEdition& edition) const {
  Plan plan;
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    const TableVariable& variable = fields_[index].variable;
    const auto line = edition.lines.find({variable.part, variable.line});
    if (fields_[index].table == &table && line != edition.lines.end()) plan[index] = line->second;
  }
  return plan;
}

bool TableFigures::is_borne_out(const Plan& plan) const {
  bool is_confirmed = false;
  for (const Place& place : places_) {
    for (const auto& [measure, checked] : check(place, plan)) {
      if (!checked.contradiction.empty()) return false;
      is_confirmed = is_confirmed || checked.is_confirmed;
    }
  }
  return is_confirmed;
}

/// By the labels, unless their wording is new and a numbering is borne out where they are not. With neither,
/// by the year's numbering.
TableFigures::Plan TableFigures::settle_plan(const CensusTable& table) {
  Plan labelled;
  for (std::size_t index = 0; index < fields_.size(); ++index) {
    if (fields_[index].table == &table && fields_[index].labelled) labelled[index] = *fields_[index].labelled;
  }
  if (labelled.empty() && table.editions.size() == 1) return plan_by_edition(table, table.editions.front());
  if (is_borne_out(labelled)) return labelled;
  for (const TableEdition& edition : table.editions) {
    Plan plan = plan_by_edition(table, edition);
    if (is_borne_out(plan)) return plan;
  }
  if (!labelled.empty()) return labelled;
  const int year = series_of(table, places_.front().year).vintage;
  const auto edition = std::find_if(table.editions.begin(), table.editions.end(),
                                    [&](const TableEdition& each) { return each.first_year <= year; });
  reading_.notes.remark(
      "lines_by_year"_code,
      concat(reading_.sheet.file(), " has no labels, and too few lines to check by their sums, so those of ",
             table.id, " were taken to be numbered as in ", year, "."));
  return plan_by_edition(table, *edition);
}

Series TableFigures::series_of(const CensusTable& table, std::optional<int> year) const {
  if (is_survey_table(table.id)) {
    auto [last, period] = settle_survey(reading_, year);
    if (period == 0 && fewest_people_) period = survey_period_for(*fewest_people_, last);
    return acs_series(last, period, false);
  }
  for (const Field& field : fields_) {
    if (!year && field.variable.census != 0) year = field.variable.census;
  }
  return census_count_series(settle_census(reading_, year));
}

void TableFigures::refuse_sums(const CensusTable& table, const Place& place,
                               const CheckedCells& checked) const {
  const std::string at = concat(reading_.sheet.file(), ", line ", place.line);
  if (checked.is_in_percent) refuse_percentages(at);
  throw Error(ErrorCode::bad_file, at, ": in table ", table.id, " for ", quoted_value(place.name), ", ",
              checked.contradiction, ". Download it again, with its labels, one year to a file.");
}

void TableFigures::add_table(const CensusTable& table, const Plan& plan) {
  std::map<std::optional<int>, std::string> series_by_year;
  std::size_t lacking_ages = 0;
  for (const Place& place : places_) {
    if (place.placement.area.empty()) continue;
    const auto [series, is_new] = series_by_year.try_emplace(place.year);
    if (is_new) series->second = reading_.list_series(series_of(table, place.year));
    const Series& listed = reading_.described().series.at(series->second);
    releases_.insert(listed.source.substr(listed.source.find(',') + 2));
    for (const auto& [measure, checked] : check(place, plan)) {
      if (!checked.contradiction.empty()) refuse_sums(table, place, checked);
      const RecordKey key{measure, "", listed.id, listed.vintage};
      for (const Cell& cell : checked.cells)
        reading_.add_from_line(place.placement.area, key, cell, place.line);
      if (checked.is_withheld) reading_.withhold(place.placement.area, key, place.line);
      if (checked.lacks_ages && !checked.is_withheld) ++lacking_ages;
    }
  }
  if (lacking_ages == 0) return;
  reading_.leave_out(concat("Left out the ages of table ", table.id, " where they do not cover everyone: ",
                            readable_text(static_cast<double>(lacking_ages)),
                            " of its places. Download all of its lines."));
}

void TableFigures::finish() {
  if (fields_.empty()) {
    throw Error(ErrorCode::bad_file, reading_.sheet.file(), ": popcast uses none of these lines",
                other_tables_.empty() ? "" : " of the Census Bureau's table " + join(other_tables_), ". ",
                advice_on_tables(other_tables_));
  }
  if (!other_tables_.empty())
    reading_.leave_out(concat("Left out table ", join(other_tables_), ", which popcast does not use."));
  std::map<const CensusTable*, Plan> plans;
  std::vector<std::string_view> ids;
  for (const Field& field : fields_) {
    if (plans.contains(field.table)) continue;
    plans[field.table] = places_.empty() ? Plan{} : settle_plan(*field.table);
    ids.push_back(field.table->id);
  }
  for (const Place& place : places_) {
    std::optional<double> people;
    for (const auto& [table, plan] : plans) {
      if (!people && table->subject == Measure::population)
        people = count_of(check(place, plan)[Measure::population].cells);
    }
    if (people) fewest_people_ = std::min(*people, fewest_people_.value_or(*people));
    if (place.placement.area.empty()) reading_.leave_out_place(place.name, people, place.placement.reason);
  }
  for (const auto& [table, plan] : plans) add_table(*table, plan);
  reading_.description =
      concat("Census table ", join(ids), releases_.empty() ? "" : ": ", join(releases_, "; "));
  reading_.skip_footnotes();
}

}  // namespace popcast
