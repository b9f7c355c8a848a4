#include <catch2/catch.hpp>

#include "popcast/io/import.hpp"
#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "support/files.hpp"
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

MadeUp two_michigan_counties() {
  MadeUp made = county_by_single_age();
  made.people("26003", "own", 2014, 2022, CohortTable(five_year_ages, 500));
  return made;
}

/// Of one county or of all, as projected: after any floor at zero.
double net_migration_in(const Model& model, int year, const AreaCode& area = {}) {
  double sum = 0;
  for (const CountyModel& county : model.counties) {
    if (area.empty() || county.area == area)
      sum += run(county.populations.at(0)).components.at(year - model.launch - 1).net_migration;
  }
  return sum;
}

CohortTable state_migrants_in(const Model& model, int year) {
  CohortTable sum(single_ages_to_100);
  for (const CountyModel& county : model.counties)
    sum += *county.populations.at(0).steps.at(year - model.launch - 1).migrants;
  return sum;
}

Approx to_the_person(double people) {
  return Approx(people).epsilon(0).margin(1e-3);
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
  const MadeUp made = two_michigan_counties();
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

TEST_CASE("michigan-2024 meets the state's net migration in each year given") {
  const std::string path = "tests/cases/inputs/future-migration.csv";
  const Dataset data = import_files(bundled("michigan"), {{path, file_text(path)}}, {}).data;
  const auto launch = GENERATE(std::optional<int>{}, std::optional<int>{2022});
  const Model model = fit(find_method("michigan-2024"), data, bundled("national"), {"26", launch, 2050});
  for (const int year : {2026, 2038, 2050}) CHECK(net_migration_in(model, year) == to_the_person(30000));
}

TEST_CASE("michigan-2024 fills the years around a given net migration") {
  MadeUp made = two_michigan_counties();
  const Model before = fitted_as_michigan(made);
  made.total("26", Measure::net_migration, "own", 2025, 100);
  made.total("26", Measure::net_migration, "own", 2029, -300);
  const Model model = fitted_as_michigan(made);
  CHECK(net_migration_in(model, 2024) == to_the_person(net_migration_in(before, 2024)));
  CHECK(net_migration_in(model, 2025) == to_the_person(100));
  CHECK(net_migration_in(model, 2028) == to_the_person(-200));
  CHECK(net_migration_in(model, 2055) == to_the_person(-300));
  CHECK(mentions(model.notes, NoteKind::warning, "ends in 2029"));
}

TEST_CASE("michigan-2024 takes no migration that was observed after a past launch") {
  MadeUp made = two_michigan_counties();
  const auto first_year = [&] {
    return net_migration_in(fit(find_method("michigan-2024"), made.data, made.national, {"26", 2020, 2030}),
                            2021);
  };
  const double without = first_year();
  for (const int year : {2021, 2022, 2023}) made.total("26", Measure::net_migration, "own", year, 77);
  CHECK(first_year() == without);
  made.total("26", Measure::net_migration, "own", 2030, 77);
  CHECK(first_year() == to_the_person(77));
}

TEST_CASE("michigan-2024 meets the state's migration by age and sex") {
  MadeUp made = two_michigan_counties();
  const CohortTable past = state_migrants_in(fitted_as_michigan(made), 2023);
  const auto give = [&](Sex sex, AgeRange ages, double people) {
    made.put("26", Measure::net_migration, "own", 2023, {sex, ages, people});
  };
  const auto migrants = [&] { return state_migrants_in(fitted_as_michigan(made), 2023); };
  SECTION("ages left out keep their past migrants") {
    give(Sex::female, {20, 24}, 250);
    const CohortTable found = migrants();
    CHECK(found.total(Sex::female, {20, 24}) == to_the_person(250));
    CHECK(found(Sex::male, 22) == to_the_person(past(Sex::male, 22)));
  }
  SECTION("or take what a total leaves") {
    give(Sex::female, {20, 24}, 250);
    give(Sex::both, {}, 900);
    const CohortTable found = migrants();
    CHECK(found.total(Sex::female, {20, 24}) == to_the_person(250));
    CHECK(found.total() == to_the_person(900));
  }
  SECTION("sexes and ages that cut across each other both hold") {
    give(Sex::both, {0, 29}, 700);
    give(Sex::both, {30, AgeRange::open}, 300);
    give(Sex::female, {}, 800);
    const CohortTable found = migrants();
    CHECK(found.total(Sex::both, {0, 29}) == to_the_person(700));
    CHECK(found.total(Sex::male) == to_the_person(200));
  }
  SECTION("figures at odds are refused") {
    give(Sex::female, {}, 800);
    give(Sex::male, {}, 800);
    give(Sex::both, {}, 900);
    CHECK_THROWS_WITH(migrants(), Catch::Contains("(26) in 2023") && Catch::Contains("700 away"));
  }
  SECTION("more leavers than an age has leave from other ages") {
    give(Sex::male, {30, 30}, -2000);
    give(Sex::both, {}, -500);
    const Model model = fitted_as_michigan(made);
    CHECK(net_migration_in(model, 2023) == to_the_person(-500));
    CHECK(mentions(model.notes, NoteKind::warning, "leave the state than it has"));
  }
}

TEST_CASE("michigan-2024 gives counties their portions of the state's migration") {
  MadeUp made = two_michigan_counties();
  made.total("26", Measure::net_migration, "own", 2023, 400);
  const auto portion = [&](const char* county, int year, double percent) {
    made.put(county, Measure::projection, "own", year, {Sex::both, {}, percent}, "migration_share");
  };
  SECTION("a county with none takes the rest") {
    portion("26003", 2023, -25);
    portion("26003", 2027, 75);
    const Model model = fitted_as_michigan(made);
    CHECK(net_migration_in(model, 2023, "26003") == to_the_person(-100));
    CHECK(net_migration_in(model, 2023, "26001") == to_the_person(500));
    CHECK(net_migration_in(model, 2025, "26003") == to_the_person(100));
    CHECK(net_migration_in(model, 2040, "26003") == to_the_person(300));
  }
  SECTION("a portion may be given in people") {
    made.total("26003", Measure::net_migration, "own", 2023, 150);
    const Model model = fitted_as_michigan(made);
    CHECK(net_migration_in(model, 2023, "26003") == to_the_person(150));
    CHECK(net_migration_in(model, 2023, "26001") == to_the_person(250));
  }
  SECTION("portions for all must add up") {
    portion("26001", 2023, 0.6);
    portion("26003", 2023, 0.4);
    CHECK_THROWS_WITH(fitted_as_michigan(made),
                      Catch::Contains("adds up to 4 in 2023") && Catch::Contains("100"));
  }
}

TEST_CASE("michigan-2024 reads its baseline years as published, whatever a later census found") {
  const int lag = GENERATE(4, 5);  // The years end in 2020, which both series hold, or in 2019.
  const auto migrants_if_census_finds = [&](double people) {
    MadeUp made;
    made.series("old", 2020, 2010);
    made.series("new", 2024, 2020);
    made.people("26001", "old", 2010, 2020, CohortTable(five_year_ages, 1000));
    made.people("26001", "new", 2020, 2024, CohortTable(five_year_ages, people));
    for (int year = 2011; year <= 2020; ++year) {
      made.total("26001", Measure::births, "old", year, 450);
      made.total("26001", Measure::deaths, "old", year, 400);
    }
    const Model model = fitted_as_michigan(made, {{"baseline_lag", lag}, {"skip_pandemic", 0}});
    CHECK(mentions(model.notes, NoteKind::remark, "no adjustment to the newer series"));
    return migrants_in_step(model, 0, 0);
  };
  CHECK(migrants_if_census_finds(800) == to_the_person(migrants_if_census_finds(1000)));
  // A level population loses its surplus of births; the life table's deaths are near those on record.
  CHECK(migrants_if_census_finds(800) == Approx(-50).margin(25));
}
