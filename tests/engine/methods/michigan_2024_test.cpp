#include <catch2/catch.hpp>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "support/made_up.hpp"
#include "support/working.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

MadeUp county_by_single_age(int first_year = 2014, int last_year = 2022) {
  MadeUp made;
  for (int year = first_year; year <= last_year; ++year) {
    made.table("26001", Measure::population, "own", year, table_by(single_ages_to_100, [&](Sex sex, int age) {
                 return 400 - 3 * age + (sex == Sex::male ? 10 : 0) + (year - 2014) * (age % 4 - 1);
               }));
    made.table("26001", Measure::deaths, "own", year, table_by(single_ages_to_100, [&](Sex sex, int age) {
                 return age * age * age / 25000 + (age + year + (sex == Sex::male ? 1 : 0)) % 2;
               }));
    for (int age = 15; age < 45; ++age) {
      const double births = age < 40 ? age % 5 + 2 * (year - 2012) + 1 : 1;
      made.put("26001", Measure::births, "own", year, {Sex::both, {age, age}, births});
    }
  }
  made.put("26", Measure::mortality_decline, "own", 2000, {Sex::both, {0, 99}, 3});
  made.put("26", Measure::mortality_decline, "own", 2000, {Sex::both, {100, AgeRange::open}, 1});
  return made;
}

Model fitted_as_michigan(const MadeUp& made, const ParameterValues& parameters = {}) {
  return fit(find_method("michigan-2024"), made.data, made.national, {"26", {}, 2055, parameters});
}

double migrants_in_step(const Model& model, int county, int step) {
  return model.counties.at(county).populations.at(0).steps.at(step).migrants->total();
}

}  // namespace

TEST_CASE("michigan-2024 matches a county worked through every stage") {
  const Working worked("michigan_2024");
  const auto near = [](double value) { return Approx(value).epsilon(1e-8); };
  const Model model = fitted_as_michigan(county_by_single_age());
  const PopulationModel& county = model.counties.at(0).populations.at(0);

  SECTION("fertility is smoothed, falls by a fifth to 2050, and then stays") {
    CHECK(county.steps[0].fertility[20] == near(worked("fertility at 20 in 2023")));
    CHECK(county.steps[27].fertility[20] == near(worked("fertility at 20 in 2050")));
    CHECK(county.steps[32].fertility == county.steps[27].fertility);
    const Model large =
        fitted_as_michigan(county_by_single_age(), {{"smooth_below_women", 1000}, {"fertility_decline", 0}});
    CHECK(large.counties[0].populations[0].steps[5].fertility[20] ==
          near(worked("observed fertility at 20")));
  }
  SECTION("survival follows life expectancy") {
    CHECK((*county.steps[0].survival)(Sex::male, 70) == near(worked("survival of men 70 in 2023")));
    CHECK((*county.steps[2].survival)(Sex::male, 70) == near(worked("survival of men 70 in 2025")));
  }
  SECTION("residual migrants") {
    const CohortTable& migrants = *county.steps[0].migrants;
    CHECK(migrants(Sex::female, 0) == near(worked("migrant girls 0")));
    CHECK(migrants(Sex::male, 18) == near(worked("migrant men 18")));
    CHECK(migrants(Sex::female, 90) == near(worked("migrant women 90")));
    CHECK(migrants.total() == near(worked("migrants")));
    CHECK(mentions(model.notes, NoteKind::stand_in, "2015-2019: 1,719 people a year"));
  }
  SECTION("projection") {
    const PopulationPath path = run(county);
    CHECK(path.components[0].births == near(worked("births to 2023")));
    CHECK(path.cohorts[1].total() == near(worked("people in 2023")));
    CHECK(path.cohorts[3].total() == near(worked("people in 2025")));
  }
}

TEST_CASE("michigan-2024 shares a given state migration among counties by their people") {
  MadeUp made = county_by_single_age();
  made.people("26003", "own", 2014, 2022, CohortTable(five_year_ages, 500));
  const Model before = fitted_as_michigan(made);
  const Model after = fitted_as_michigan(made, {{"state_migration", -300}, {"state_migration_trend", 50}});
  CHECK(migrants_in_step(after, 0, 0) + migrants_in_step(after, 1, 0) == Approx(-300));
  CHECK(migrants_in_step(after, 0, 2) + migrants_in_step(after, 1, 2) == Approx(-200));
  const auto added = [&](int county) {
    return (migrants_in_step(after, county, 0) - migrants_in_step(before, county, 0)) /
           after.counties[county].populations[0].launch.total();
  };
  CHECK(added(0) == Approx(added(1)));
  CHECK_FALSE(mentions(after.notes, NoteKind::stand_in, "In place of"));
  CHECK(migrants_in_step(fitted_as_michigan(county_by_single_age(), {{"state_migration_given", 1}}), 0, 0) ==
        Approx(0).margin(1e-9));
}

TEST_CASE("michigan-2024's baseline years move with the launch, around the pandemic and within the data") {
  const auto notes_of = [](int first, int last, const ParameterValues& parameters = {}) {
    return fitted_as_michigan(county_by_single_age(first, last), parameters).notes;
  };
  CHECK(mentions(notes_of(2010, 2020), NoteKind::remark, "2013-2017"));
  CHECK(mentions(notes_of(2014, 2024), NoteKind::remark, "2015-2019"));
  CHECK(mentions(notes_of(2014, 2024, {{"skip_pandemic", 0}}), NoteKind::remark, "2017-2021"));
  CHECK(mentions(notes_of(2020, 2024), NoteKind::warning, "2021-2024, which include the pandemic"));
  CHECK_THROWS_WITH(notes_of(2024, 2024), Catch::Contains("a year before 2024"));
}
