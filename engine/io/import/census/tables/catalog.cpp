#include "popcast/io/import/census/tables/catalog.hpp"

#include <algorithm>
#include <numeric>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/tokenizer.hpp"

namespace popcast {
namespace {

/// The age at which each group starts. The last is open.
using FirstAges = std::vector<int>;

FirstAges every_nth_age(int step, int last) {
  FirstAges ages;
  for (int age = 0; age <= last; age += step) ages.push_back(age);
  return ages;
}

AgeRange age_group_at(const FirstAges& ages, std::size_t index) {
  return {ages[index], index + 1 < ages.size() ? ages[index + 1] - 1 : AgeRange::open};
}

void add_age_lines(TableEdition& edition, int first_line, TableLine line, const FirstAges& ages,
                   int part = 1) {
  for (std::size_t index = 0; index < ages.size(); ++index) {
    line.ages = age_group_at(ages, index);
    edition.lines[{part, first_line + static_cast<int>(index)}] = line;
  }
}

/// A total, and under it its ages.
void add_block(TableEdition& edition, int total_line, TableLine line, const FirstAges& ages, int part = 1) {
  edition.lines[{part, total_line}] = line;
  add_age_lines(edition, total_line + 1, line, ages, part);
}

TableEdition edition_of_totals(std::initializer_list<std::pair<int, Measure>> totals, int first_year = 0) {
  TableEdition edition{first_year};
  for (const auto& [line, measure] : totals) edition.lines[{1, line}] = {measure};
  return edition;
}

TableEdition sex_by_age(const FirstAges& ages) {
  TableEdition edition = edition_of_totals({{1, Measure::population}});
  add_block(edition, 2, {.sex = Sex::male}, ages);
  add_block(edition, 3 + static_cast<int>(ages.size()), {.sex = Sex::female}, ages);
  return edition;
}

TableEdition age_and_sex_subject() {
  TableEdition edition;
  for (const auto& [part, sex] : {std::pair(1, Sex::both), {3, Sex::male}, {5, Sex::female}})
    add_block(edition, 1, {.sex = sex}, every_nth_age(5, 85), part);
  return edition;
}

/// The profiles that have both sexes' ages together, and only a total for each sex.
TableEdition short_profile(TableEdition edition, int male_line, int first_age_line) {
  edition.lines[{1, 1}] = {};
  edition.lines[{1, male_line}] = {.sex = Sex::male};
  edition.lines[{1, male_line + 1}] = {.sex = Sex::female};
  add_age_lines(edition, first_age_line, {}, {0, 5, 10, 15, 20, 25, 35, 45, 55, 60, 65, 75, 85});
  return edition;
}

TableEdition census_housing_lines(int census, int group_quarters, int households, int homes) {
  return edition_of_totals(
      {{group_quarters, Measure::group_quarters}, {households, Measure::households}, {homes, Measure::homes}},
      census);
}

TableEdition full_profile(TableEdition edition, int lines_in_block) {
  add_block(edition, 1, {}, every_nth_age(5, 85));
  add_block(edition, 1 + lines_in_block, {.sex = Sex::male}, every_nth_age(5, 85));
  add_block(edition, 1 + 2 * lines_in_block, {.sex = Sex::female}, every_nth_age(5, 85));
  return edition;
}

TableEdition tenure_by_age() {
  const FirstAges ages{15, 25, 35, 45, 55, 60, 65, 75, 85};
  TableEdition edition = edition_of_totals({{1, Measure::households}});
  add_age_lines(edition, 3, {.measure = Measure::households, .tenure = Tenure::owners}, ages);
  add_age_lines(edition, 13, {.measure = Measure::households, .tenure = Tenure::renters}, ages);
  return edition;
}

/// From this age B23001 has no line for the armed forces, and so none for civilians.
constexpr int first_age_of_no_soldiers = 65;

TableEdition employment_by_age() {
  const FirstAges ages{16, 20, 22, 25, 30, 35, 45, 55, 60, 62, 65, 70, 75};
  TableEdition edition;
  int line = 2;
  for (const Sex sex : {Sex::male, Sex::female}) {
    ++line;
    for (std::size_t index = 0; index < ages.size(); ++index) {
      const bool has_soldiers = ages[index] < first_age_of_no_soldiers;
      edition.lines[{1, line + (has_soldiers ? 3 : 1)}] = {Measure::labor_force, sex,
                                                           age_group_at(ages, index)};
      line += has_soldiers ? 7 : 5;
    }
  }
  return edition;
}

std::vector<CensusTable> all_census_tables() {
  using enum Measure;
  const TableEdition usual_ages =
      sex_by_age({0, 5, 10, 15, 18, 20, 21, 22, 25, 30, 35, 40, 45, 50, 55, 60, 62, 65, 67, 70, 75, 80, 85});
  FirstAges single_ages = every_nth_age(1, 100);
  single_ages.insert(single_ages.end(), {105, 110});
  const TableEdition occupancy = edition_of_totals({{1, homes}, {2, households}});
  return {
      {"B01001", population, {usual_ages}},
      {"P12", population, {usual_ages}},
      {"PCT12", population, {sex_by_age(single_ages)}},
      {"S0101", population, {age_and_sex_subject()}},
      {"DP05", population, {short_profile({2017}, 2, 5), short_profile({}, 2, 4)}},
      {"DP1",
       population,
       {full_profile(census_housing_lines(2020, 125, 132, 147), 24),
        full_profile(census_housing_lines(2010, 143, 150, 169), 25),
        short_profile(census_housing_lines(0, 74, 78, 93), 3, 5)}},
      {"B25007", households, {tenure_by_age()}},
      {"B23001", labor_force, {employment_by_age()}},
      {"B01003", population, {edition_of_totals({{1, population}})}},
      {"P1", population, {edition_of_totals({{1, population}})}},
      {"B26001", group_quarters, {edition_of_totals({{1, group_quarters}})}},
      {"B11001", households, {edition_of_totals({{1, households}})}},
      {"B25003", households, {edition_of_totals({{1, households}})}},
      {"B25001", homes, {edition_of_totals({{1, homes}})}},
      {"B25002", homes, {occupancy}},
      {"H1", homes, {occupancy}},
      {"H3", homes, {occupancy}},
      {"B23025", labor_force, {edition_of_totals({{3, labor_force}})}},
  };
}

/// data.census.gov parts a label with "!!", and FactFinder did with "; " and " - ".
std::vector<std::string_view> parts_of_label(std::string_view label) {
  std::vector<std::string_view> parts;
  while (!label.empty()) {
    const std::size_t end =
        std::min({label.find("!!"), label.find("; "), label.find(" - "), label.find(" – "), label.size()});
    const std::string_view part = label.substr(0, end);
    parts.push_back(trimmed(part.substr(0, part.find('['))));
    label.remove_prefix(std::min(label.size(), end + (label.substr(end).starts_with(" –") ? 4 : 2)));
  }
  return parts;
}

}  // namespace

const std::vector<CensusTable>& census_tables() {
  static const std::vector<CensusTable> tables = all_census_tables();
  return tables;
}

const CensusTable* find_census_table(std::string_view id) {
  for (const CensusTable& table : census_tables()) {
    if (table.id == id) return &table;
  }
  return nullptr;
}

std::optional<AgeRange> ages_in_label(std::string_view part) {
  if (lower_case(part).starts_with("householder ")) part.remove_prefix(part.find(' ') + 1);
  if (part.ends_with(':')) part.remove_suffix(1);
  return key_of(part).find("year") != std::string::npos ? read_ages(part) : std::nullopt;
}

std::optional<TableLine> line_of_label(const CensusTable& table, std::string_view label) {
  TableLine line{table.subject};
  std::string key;
  for (const std::string_view part : parts_of_label(label)) {
    key = key_of(part);
    if (const auto ages = ages_in_label(part)) {
      line.ages = *ages;
    } else if (is_one_of(key, {"male", "malepopulation", "female", "femalepopulation"})) {
      line.sex = key.starts_with("male") ? Sex::male : Sex::female;
    } else if (is_one_of(key, {"owneroccupied", "renteroccupied"})) {
      line.tenure = key.starts_with("owner") ? Tenure::owners : Tenure::renters;
    } else if (is_one_of(key, {"totalhouseholds", "occupied", "occupiedhousingunits"})) {
      line.measure = Measure::households;
    } else if (key == "totalhousingunits") {
      line.measure = Measure::homes;
    } else if (key == "ingroupquarters") {
      line.measure = Measure::group_quarters;
    } else if (!is_one_of(key, {"", "estimate", "count", "number", "total", "totalpopulation", "sexandage",
                                "age", "relationship", "householdsbytype", "housingoccupancy", "inlaborforce",
                                "civilian", "civilianlaborforce"})) {
      return {};
    }
  }
  const bool is_of_civilians =
      key.starts_with("civilian") || (key == "inlaborforce" && line.ages.first >= first_age_of_no_soldiers);
  if (label.empty() || (table.subject == Measure::labor_force) != is_of_civilians) return {};
  return line;
}

}  // namespace popcast
