#include "popcast/core/error.hpp"
#include "popcast/methods/north_carolina_2024/origins.hpp"
#include "popcast/reports/tables.hpp"
#include "support/files.hpp"
#include "two_counties.hpp"

namespace popcast::two_counties {
namespace {

/// A tenth of the first race and three tenths of the second are Hispanic.
Dataset races_and_origins() {
  return data_of("37", {{"white", {1, 0}},
                        {"black", {0, 1}},
                        {"hispanic_white", {0.1, 0}},
                        {"non_hispanic_white", {0.9, 0}},
                        {"hispanic_nonwhite", {0, 0.3}},
                        {"non_hispanic_nonwhite", {0, 0.7}}});
}

Table data_file(const Outcome& outcome, const std::string& name, Precision precision) {
  Notes notes;
  return make_table(outcome, {name, precision}, notes);
}

using RowTest = std::function<bool(const std::string& column, const std::string& text)>;

/// People by area and year (and by sex, if the table has it), in the rows whose every label passes.
std::map<std::string, double> people_in(const Table& table, const RowTest& passes = {}, bool by_sex = true) {
  std::map<std::string, double> sums;
  for (const auto& row : table.rows) {
    bool counts = true;
    for (std::size_t column = 4; passes && column + 1 < row.size(); ++column) {
      counts = counts && passes(table.columns[column], std::get<std::string>(row[column]));
    }
    if (!counts) continue;
    sums[concat(std::get<std::string>(row[0]), " ", static_cast<int>(std::get<double>(row[2])), " ",
                by_sex ? std::get<std::string>(row[3]) : "")] += std::get<double>(row.back());
  }
  return sums;
}

RowTest rows_of(AgeRange ages, const std::string& column = {}, const std::string& value = {}) {
  return [=](const std::string& name, const std::string& text) {
    return name == "age" ? ages.contains(parse_age_label(text).value()) : name != column || text == value;
  };
}

void check_files_agree(const Outcome& outcome, Precision precision) {
  const double margin = precision == Precision::exact ? 1e-5 : 0;
  const auto largest_excess = [](const auto& one, const auto& other) {
    REQUIRE((!one.empty() && one.size() == other.size()));
    double largest = 0;
    for (const auto& [key, people] : one) largest = std::max(largest, people - other.at(key));
    return largest;
  };
  const auto same = [&](const auto& one, const auto& other) {
    return largest_excess(one, other) <= margin && largest_excess(other, one) <= margin;
  };
  const Table ages = data_file(outcome, "sex-age", precision);
  const Table races = data_file(outcome, "sex-race-age", precision);
  const Table origins = data_file(outcome, "origin-race", precision);
  const Table origin_ages = data_file(outcome, "origin-race-age", precision);

  CHECK((ages.rows == data_file(outcome, "cohorts", precision).rows));
  CHECK(same(people_in(ages, {}, false), people_in(data_file(outcome, "totals", precision), {}, false)));
  CHECK(same(people_in(origins), people_in(races)));
  for (const AgeRange band : {AgeRange{0, 4}, {5, 24}, {85}}) {
    CHECK(same(people_in(races, rows_of(band)), people_in(ages, rows_of(band))));
    CHECK(same(people_in(origin_ages, rows_of(band)), people_in(ages, rows_of(band))));
    CHECK(largest_excess(people_in(origin_ages, rows_of(band, "group", "non_hispanic_white")),
                         people_in(races, rows_of(band, "race", "white"))) <= margin);
  }
  CHECK(same(people_in(races, rows_of({5, 17})), people_in(ages, rows_of({5, 17}))));
  CHECK(
      same(people_in(origins, rows_of({}, "race", "white")), people_in(races, rows_of({}, "race", "white"))));
  CHECK(same(people_in(origins, rows_of({}, "origin", "hispanic")),
             people_in(origin_ages, rows_of({}, "group", "hispanic"))));
  for (const Table* table : {&races, &origins, &origin_ages}) {
    CHECK(std::all_of(table->rows.begin(), table->rows.end(), [&](const auto& row) {
      const double people = std::get<double>(row.back());
      return people >= 0 && (precision == Precision::exact || people == std::floor(people));
    }));
  }
}

TEST_CASE("North Carolina: Hamilton-Perry by origin, interpolated and raked") {
  const Dataset data = races_and_origins();
  const Dataset national;
  const Evidence evidence(data, national);
  Notes notes;
  const History history(evidence, 2019, notes);
  const VitalStatistics vital(evidence, history, notes);
  ParameterValues values;
  for (const Parameter& parameter : north_carolina::parameters()) values[parameter.id] = parameter.standard;
  const auto origins = [&] {
    return north_carolina::OriginModel::fit(
               {evidence, history, vital, "37", {"37001"}, 2019, 10, values, notes},
               north_carolina::Settings(values), "37001")
        .value();
  };

  // Women of 30-34 are 390 times the size. It was 3.96 in 2014 and 4.16 in 2019, at every age.
  const double growth = 4.16 / 3.96;
  CHECK(origins().preliminary(10)[1](Sex::female, 6) == exactly(0.9 * 390 * 4.16 * growth * growth));
  CHECK(origins().preliminary(2)[1](Sex::female, 6) == exactly(0.9 * 390 * 4.16 * (0.6 + 0.4 * growth)));
  CHECK(origins().preliminary(5)[1](Sex::male, 0) == exactly(0.9 * 540 * 4.0 * growth));

  // Whatever their ages, the forecast races of 2021 keep their Hispanic tenth and three tenths.
  const CohortTable white(five_year_ages, 6060 * 4.24 / 18);
  const CohortTable black(five_year_ages, 6060 * 1.36 / 18);
  const auto raked = origins().controlled(2, white, black);
  CHECK(raked[0](Sex::female, 6) == exactly(0.1 * 6060 * 4.24 / 18));
  CHECK(raked[3](Sex::female, 17) == exactly(0.7 * 6060 * 1.36 / 18));

  values["small_cohort"] = 10000;
  CHECK(origins().preliminary(5)[1](Sex::female, 6) ==
        exactly(0.9 * 390 * 4.16 * (4.16 + 1.24) / (3.96 + 0.94)));
}

TEST_CASE("North Carolina: the four data files agree, with a scenario and a match") {
  Dataset data = races_and_origins();
  put(data, "37001", Measure::projection, "", 2026, {Sex::both, {}, 80000});
  const Dataset national;
  const Baseline baseline(find_method("north-carolina-2024"), data, national, {"37", {}, 2026}, "own");
  const Outcome outcome(baseline, {{{ChangeKind::event, "37003", -30000, 2022}}});
  CHECK(outcome.totals_of("37003", Precision::exact).back() < 1000);
  check_files_agree(outcome, Precision::whole_people);
  check_files_agree(outcome, Precision::exact);
}

TEST_CASE("North Carolina: the four data files agree on the bundled counties") {
  const Baseline baseline(find_method("north-carolina-2024"), testing::bundled("north-carolina"),
                          testing::bundled("national"), {"37", 2024, 2026});
  check_files_agree({baseline, {}}, Precision::whole_people);
}

TEST_CASE("North Carolina: the file by race has the office's own age groups") {
  Dataset data = races_and_origins();
  const std::array<AgeRange, 4> groups{{{0, 2}, {3, 61}, {62, 99}, {100}}};
  for (const AgeRange ages : groups)
    put(data, "37", Measure::method_setting, "age_group", 2019, {Sex::both, ages, 1});
  const Dataset national;
  const Baseline baseline(find_method("north-carolina-2024"), data, national, {"37", {}, 2021});
  const Outcome outcome(baseline, {});
  const auto file = [&](const char* name) { return data_file(outcome, name, Precision::whole_people); };
  // Areas, years, sexes, races and ages.
  CHECK(file("sex-race-age").rows.size() == 3 * 3 * 2 * 2 * groups.size());
  for (const AgeRange ages : groups)
    CHECK(people_in(file("sex-race-age"), rows_of(ages)) == people_in(file("sex-age"), rows_of(ages)));
  CHECK(people_in(file("origin-race"), rows_of({}, "race", "white")) ==
        people_in(file("sex-race-age"), rows_of({}, "race", "white")));
}

TEST_CASE("North Carolina: a data file names the groups that it lacks") {
  const Dataset national;
  const auto make = [&](const Dataset& data, const std::string& name) {
    const Baseline baseline(find_method("north-carolina-2024"), data, national, {"37", {}, 2020});
    return data_file({baseline, {}}, name, Precision::whole_people);
  };
  CHECK(make(data_of("37"), "sex-age").rows.size() == 3 * 2 * 202);
  CHECK_THROWS_WITH(make(data_of("37"), "sex-race-age"), Catch::Contains("2019 by sex, age and race"));
  CHECK_THROWS_WITH(make(data_of("37", {{"white", {1, 0}}, {"black", {0, 1}}}), "origin-race"),
                    Catch::Contains("hispanic_white"));
}

}  // namespace
}  // namespace popcast::two_counties
