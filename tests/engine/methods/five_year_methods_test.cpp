#include <catch2/catch.hpp>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "support/made_up.hpp"
#include "support/working.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

MadeUp county_of_2008(bool with_births_and_deaths) {
  MadeUp made;
  for (int year = 2003; year <= 2008; ++year) {
    made.table("23001", Measure::population, "own", year, table_by(five_year_ages, [&](Sex sex, int group) {
                 const int man = sex == Sex::male ? 1 : 0;
                 return 1000 - 40 * group + 30 * man + (year - 2003) * (7 * (group % 3) - 5 + 2 * man);
               }));
    if (!with_births_and_deaths) continue;
    made.table("23001", Measure::deaths, "own", year, table_by(five_year_ages, [&](Sex sex, int group) {
                 return group * group / 6 + (sex == Sex::male ? group / 4 : 0) + year % 2;
               }));
    for (const auto& [age, births] :
         {std::pair{15, 15.0}, {20, 60.0}, {25, 80.0}, {30, 55.0}, {35, 20.0}, {40, 4.0}}) {
      made.put("23001", Measure::births, "own", year, {Sex::both, {age, age + 4}, births + year - 2003});
    }
  }
  return made;
}

Model fitted_to_2028(const char* method, const MadeUp& made) {
  return fit(find_method(method), made.data, made.national, {"23", {}, 2028});
}

Approx to_eight_digits(double value) {
  return Approx(value).epsilon(1e-8);
}

}  // namespace

TEST_CASE("maine-2010 matches a county worked through every stage") {
  const Working worked("maine_2010");
  const Model model = fitted_to_2028("maine-2010", county_of_2008(true));
  const PopulationModel& county = model.counties.at(0).populations.at(0);
  const StepRates& rates = county.steps.at(0);
  REQUIRE(model.notes.all().size() == 1);
  CHECK(model.notes.all().front().code == "births_by_sex");

  SECTION("operational fertility") {
    CHECK(rates.fertility[2] == to_eight_digits(worked("fertility at 10-14")));
    CHECK(rates.fertility[4] == to_eight_digits(worked("fertility at 20-24")));
    CHECK(rates.newborn.female_share == to_eight_digits(worked("share of girls")));
  }
  SECTION("operational survival") {
    CHECK(rates.newborn.survival[1] == to_eight_digits(worked("survival of newborn boys")));
    CHECK((*rates.survival)(Sex::male, 16) == to_eight_digits(worked("survival of men 80-84")));
    CHECK((*rates.survival)(Sex::male, 17) == to_eight_digits(worked("survival of men 85+")));
  }
  SECTION("migration factors") {
    CHECK(1 + rates.newborn.migration_rate[0] == to_eight_digits(worked("factor of newborn girls")));
    CHECK(1 + (*rates.migration_rate)(Sex::male, 4) ==
          to_eight_digits(worked("factor of men reaching 25-29")));
    CHECK(1 + (*rates.migration_rate)(Sex::female, 16) ==
          to_eight_digits(worked("factor of women reaching 85+")));
    CHECK(1 + (*rates.migration_rate)(Sex::female, 17) ==
          to_eight_digits(worked("factor of women reaching 85+")));
  }
  SECTION("projection") {
    const PopulationPath path = run(county);
    CHECK(path.components[0].births == to_eight_digits(worked("births to 2013")));
    CHECK(path.components[0].deaths == to_eight_digits(worked("deaths to 2013")));
    CHECK(path.cohorts[1](Sex::female, 0) == to_eight_digits(worked("girls 0-4 in 2013")));
    CHECK(path.cohorts[4](Sex::male, 17) == to_eight_digits(worked("men 85+ in 2028")));
    CHECK(path.cohorts[4].total() == to_eight_digits(worked("people in 2028")));
  }
}

TEST_CASE("hamilton-perry gives the plain ratio arithmetic, whatever rates are at hand") {
  const Working worked("hamilton_perry");
  const Model model = fitted_to_2028("hamilton-perry", county_of_2008(GENERATE(false, true)));
  const PopulationPath path = run(model.counties.at(0).populations.at(0));
  CHECK(path.cohorts[1].total() == to_eight_digits(worked("people in 2013")));
  CHECK(path.cohorts[1](Sex::male, 0) == to_eight_digits(worked("boys 0-4 in 2013")));
  CHECK(path.cohorts[1](Sex::female, 17) == to_eight_digits(worked("women 85+ in 2013")));
  CHECK(path.cohorts[4](Sex::male, 0) == to_eight_digits(worked("boys 0-4 in 2028")));
  CHECK(path.cohorts[4].total() == to_eight_digits(worked("people in 2028")));
  CHECK(mentions(model.notes, NoteKind::remark, "births and deaths are derived"));
}

TEST_CASE("hamilton-perry's children follow fertility, and are mostly born where they live") {
  const Working worked("hamilton_perry");
  PopulationModel county =
      fitted_to_2028("hamilton-perry", county_of_2008(false)).counties.at(0).populations.at(0);
  CHECK(std::abs(county.steps[0].newborn.migration_rate[1]) < 0.05);
  for (double& rate : county.steps[0].fertility) rate *= 0.8;
  CHECK(run(county).cohorts[1](Sex::male, 0) == to_eight_digits(0.8 * worked("boys 0-4 in 2013")));
}

TEST_CASE("hamilton-perry gives an empty cohort the state's ratio, and keeps children with no births") {
  MadeUp made;
  CohortTable tiny(five_year_ages, 2);
  tiny(Sex::male, 5) = 0;
  made.people("23001", "own", 2003, 2003, tiny);
  made.people("23001", "own", 2008, 2008, CohortTable(five_year_ages, 2));
  made.total("23001", Measure::births, "own", 2008, 0);
  made.people("23003", "own", 2003, 2008, CohortTable(five_year_ages, 10));
  const Model model = fitted_to_2028("hamilton-perry", made);
  const PopulationPath path = run(model.counties.at(0).populations.at(0));
  CHECK(path.cohorts[1](Sex::male, 6) == Approx(2 * 12.0 / 10));
  CHECK(path.cohorts[1](Sex::male, 0) == Approx(2));
  CHECK(path.components[0].births == 0);
  CHECK(mentions(model.notes, NoteKind::stand_in, "state's ratio"));
}

TEST_CASE("Methods that look five years back say which year they lack") {
  MadeUp made;
  made.people("23001", "own", 2004, 2008, CohortTable(five_year_ages, 2));
  CHECK_THROWS_WITH(fitted_to_2028(GENERATE("maine-2010", "hamilton-perry"), made),
                    Catch::Contains("in 2003") && Catch::Contains("cc-est"));
}

TEST_CASE("Counties of a few people, or none, with no deaths or too many, stay finite") {
  MadeUp made;
  for (int year = 1998; year <= 2008; ++year) {
    made.table("23001", Measure::population, "own", year,
               table_by(five_year_ages, [&](Sex, int group) { return (group + year) % 7 == 0 ? 1 : 0; }));
    made.total("23001", Measure::deaths, "own", year, 0);
    made.people("23003", "own", year, year, CohortTable(five_year_ages));
    made.total("23003", Measure::births, "own", year, 1);
    made.people("23005", "own", year, year, CohortTable(five_year_ages, 1));
    made.total("23005", Measure::deaths, "own", year, 30);
  }
  const Model model = fitted_to_2028(GENERATE("maine-2010", "hamilton-perry", "michigan-2024"), made);
  for (const CountyModel& county : model.counties) {
    const PopulationPath path = run(county.populations.at(0));
    for (const double people : path.cohorts.back().cells()) REQUIRE((people >= 0 && people < 1000));
  }
}
