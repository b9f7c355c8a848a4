#include "popcast/methods/common/residual_migration.hpp"
#include "popcast/methods/north_carolina_2024/forecasts.hpp"
#include "support/files.hpp"
#include "support/working.hpp"
#include "two_counties.hpp"

namespace popcast::two_counties {
namespace {

Model fit_carolina(const Dataset& data, const ParameterValues& parameters = {}, int to = 2030) {
  return fit(find_method("north-carolina-2024"), data, {}, {data.states().front(), {}, to, parameters});
}

Dataset two_races() {
  return data_of("37", {{"white", {1, 0}}, {"black", {0, 1}}});
}

double county_total(const Model& model, int county, int step) {
  return path_of({&model.counties[county], 1}).cohorts[step].total();
}

TEST_CASE("North Carolina: two counties and two races, stage by stage") {
  const testing::Working worked("north_carolina_2024");
  Dataset data = two_races();
  put(data, "37003", Measure::group_quarters, "", 2019, {Sex::both, {18, 21}, 400});
  const Model model = fit_carolina(data);
  const PopulationModel& white = model.counties[0].populations.at(0);
  REQUIRE(white.group == "white");
  const PopulationPath whites = run(white);
  const PopulationPath blacks = run(model.counties[0].populations.at(1));

  INFO("the forecasts continue the straight lines; the ages sum to 6,060 times the size");
  CHECK(county_total(model, 0, 2) == exactly(66296.4));
  CHECK(county_total(model, 1, 2) == exactly(30421.2));
  CHECK(blacks.cohorts[2].total(Sex::female) == exactly(6060 * (1 + 6 * 0.06)));

  INFO("the state's rates, scaled to the county's deaths and births");
  CHECK((*white.steps[0].survival)(Sex::male, 70) == exactly(worked("survival of men 70")));
  CHECK(white.steps[0].newborn.female_share == exactly(worked("share of girls among White births")));
  CHECK(whites.components[0].deaths + blacks.components[0].deaths == exactly(worked("deaths to 2020")));

  INFO("births, moved to the child's race");
  CHECK(whites.components[0].births == exactly(worked("White births to 2020")));
  CHECK(blacks.components[1].births == exactly(worked("Black births to 2021")));

  INFO("migration as the residual, spread by age");
  CHECK(whites.cohorts[2](Sex::female, 0) == exactly(worked("White girls 0 in 2021")));
  CHECK(whites.cohorts[2](Sex::male, 100) == exactly(worked("White men 100+ in 2021")));
  CHECK(blacks.cohorts[2](Sex::male, 31) == exactly(worked("Black men 31 in 2021")));

  INFO("the second county's dormitory is taken out and put back");
  CHECK(white.held.empty());
  const PopulationModel& with_students = model.counties[1].populations[0];
  CHECK((*with_students.held.back())(Sex::female, 19) ==
        exactly(worked("second county, White women 19 in the dormitory")));
  CHECK(run(with_students).components[1].births == exactly(worked("second county, White births to 2021")));
  CHECK(run(with_students).cohorts[2](Sex::female, 19) ==
        exactly(worked("second county, White women 19 in 2021")));
}

TEST_CASE("North Carolina: growth in group quarters is not carried on") {
  Dataset data = data_of("37");
  for (int year = 2015; year <= 2019; ++year) {
    put(data, "37001", Measure::group_quarters, "", year, {Sex::both, {}, 500.0 + 100 * (year - 2015)});
  }
  const Model model = fit_carolina(data);
  CHECK(model.counties[0].populations.size() == 1);
  CHECK(county_total(model, 0, 2) == exactly(66296.4 - 2 * 100));
}

TEST_CASE("North Carolina: a prison that closed does not go on taking men away") {
  Dataset data = data_of("37");
  for (int year = 2015; year <= 2019; ++year) {
    const double inmates = year < 2018 ? 6000 : 0;
    const double free_men = people(0, 0, Sex::male, 40, year) + people(0, 1, Sex::male, 40, year);
    put(data, "37001", Measure::population, "", year, {Sex::male, {40, 40}, free_men + inmates});
    put(data, "37001", Measure::group_quarters, "", year, {Sex::both, {}, inmates});
  }
  // The free men's own line.
  CHECK(run(fit_carolina(data).counties[0].populations[0]).cohorts[10].total(Sex::male) ==
        Approx(6060 * (4.8 + 14 * 0.09)).epsilon(0.01));
}

TEST_CASE("North Carolina: races from a later vintage than the total are scaled to it") {
  Dataset data = data_of("37", {{"white", {1.2, 0}}, {"black", {0, 1.2}}});
  data.series["revised"] = {"revised", "", 2024};
  data.set("37001", {Measure::population, "", "revised", 2019}, {Sex::both, {}, 1.2 * 63993.6});
  data.set("37003", {Measure::population, "", "revised", 2019}, {Sex::both, {}, 1.2 * 30784.8});
  CHECK(fit_carolina(data).counties[0].populations.at(1).launch(Sex::male, 40) ==
        exactly(people(0, 1, Sex::male, 40, 2019)));
}

TEST_CASE("North Carolina: a census correction to group quarters is spread back") {
  Dataset data = data_of("37");
  data.series["old"] = {"old", "", 2017};
  for (const int year : {2013, 2015, 2017})
    data.set("37001", {Measure::group_quarters, "", "old", year}, {Sex::both, {}, 100});
  for (const int year : {2017, 2019})
    put(data, "37001", Measure::group_quarters, "", year, {Sex::both, {}, 180});
  const Dataset national;
  CHECK(north_carolina::group_quarters_history({data, national}, "37001", 2019) ==
        YearSeries{{2013, 100}, {2015, 140}, {2017, 180}, {2019, 180}});
}

TEST_CASE("North Carolina: a change in the definition of races is not read as a trend") {
  Dataset data = two_races();
  data.series["bridged"] = {"bridged", "", 2017};
  for (const int year : {2015, 2016}) {
    for (const char* race : {"white", "black"})
      data.records["37001"].erase({Measure::population, race, "own", year});
  }
  // The old series counts half again as many Black people, and that many fewer White.
  for (const int year : {2015, 2016, 2017}) {
    for (const Sex sex : sexes) {
      const double black = 6060 * people(0, 1, sex, 109, year);
      const double white = 6060 * people(0, 0, sex, 109, year);
      data.set("37001", {Measure::population, "black", "bridged", year}, {sex, {}, 1.5 * black});
      data.set("37001", {Measure::population, "white", "bridged", year}, {sex, {}, white - 0.5 * black});
    }
  }
  const PopulationPath blacks = run(fit_carolina(data).counties[0].populations[1]);
  CHECK(blacks.cohorts[10].total(Sex::female) == Approx(6060 * (1 + 14 * 0.06)).epsilon(0.02));
}

TEST_CASE("North Carolina: the census race recode follows the paper's five rules") {
  using north_carolina::ByRace;
  const ByRace allocation{0.82, 0.08, 0.06, 0.02, 0.02};
  const auto recode = [&](const char* category) { return north_carolina::recode_race(category, allocation); };
  CHECK(recode("black") == ByRace{0, 1, 0, 0, 0});
  CHECK(recode("pacific_islander") == ByRace{0, 0, 0, 1, 0});
  CHECK(recode("white+black+some_other_race") == ByRace{0, 0, 0, 0, 1});
  CHECK(recode("white+black") == ByRace{0, 0, 0, 0, 1});
  CHECK(recode("asian+some_other_race") == ByRace{0, 0, 0, 1, 0});
  CHECK(recode("black_or_african_american_alone") == ByRace{0, 1, 0, 0, 0});
  CHECK(recode("white_+_some_other_race") == ByRace{1, 0, 0, 0, 0});
  CHECK(recode("some_other_race") == allocation);
  for (const char* name : {"hispanic_white", "white+", ""}) CHECK(!recode(name));

  const Model model = fit_carolina(
      data_of("37", {{"white", {0.9, 0}}, {"white+asian", {0.1, 0}}, {"some_other_race", {0, 1}}}));
  const double first = people(0, 0, Sex::male, 40, 2019);
  const double second = people(0, 1, Sex::male, 40, 2019);
  const ByRace expected{0.9 * first + 0.82 * second, 0.08 * second, 0.06 * second, 0.02 * second,
                        0.1 * first + 0.02 * second};
  for (std::size_t race = 0; race < expected.size(); ++race) {
    CHECK(model.counties[0].populations.at(race).launch(Sex::male, 40) == exactly(expected[race]));
  }
}

TEST_CASE("North Carolina: races that leave people out are not used") {
  const Model model = fit_carolina(data_of("37", {{"white", {1, 0}}, {"black", {0, 0.5}}}));
  CHECK(model.counties[0].populations.size() == 1);
  CHECK(has_note(model, NoteKind::warning, "without races"));
}

TEST_CASE("North Carolina: births and deaths by race set the races' rates apart") {
  Dataset data = two_races();
  const Model alike = fit_carolina(data);
  // At the rates of all races, four in five of each would be White.
  for (const Measure measure : {Measure::births, Measure::deaths}) {
    put(data, "37", measure, "white", 2019, {Sex::both, {20, 24}, 500});
    put(data, "37", measure, "black", 2019, {Sex::both, {20, 24}, 500});
  }
  const Model apart = fit_carolina(data);
  const auto black_to_white = [](const Model& model, auto rate) {
    return rate(model.counties[0].populations[1].steps[0]) / rate(model.counties[0].populations[0].steps[0]);
  };
  const auto early_births = [](const StepRates& rates) { return rates.fertility[21] / rates.fertility[31]; };
  const auto early_deaths = [](const StepRates& rates) { return 1 - (*rates.survival)(Sex::male, 21); };
  CHECK(black_to_white(alike, early_births) == exactly(1));
  // Women are 6.08 to 1.74 in size, so 1,000 births would divide as 777.5 to 222.5.
  CHECK(black_to_white(apart, early_births) == Approx((777.5 + 5) / (222.5 + 5)).epsilon(1e-3));
  CHECK(black_to_white(apart, early_deaths) == Approx(3.4).epsilon(0.05));
}

TEST_CASE("North Carolina: outside the state, a surplus of young adults marks an institution") {
  Dataset data = data_of("23");
  const double usual = people(1, 0, Sex::female, 20, 2019) + people(1, 1, Sex::female, 20, 2019);
  put(data, "23003", Measure::population, "", 2019, {Sex::female, {20, 20}, usual + 6000});
  const Model model = fit_carolina(data);
  CHECK(model.counties[0].populations[0].held.empty());
  // The county has 30,784.8 of the state's 94,778.4 other people, and so that part of the state's
  // 20-year-olds.
  const double state =
      usual + 6000 + people(0, 0, Sex::female, 20, 2019) + people(0, 1, Sex::female, 20, 2019);
  CHECK((*model.counties[1].populations[0].held.at(0))(Sex::female, 20) ==
        exactly(usual + 6000 - state * 30784.8 / 94778.4));
  CHECK(fit_carolina(data, {{"institution_percent", 50}}).counties[1].populations[0].held.empty());
}

TEST_CASE("North Carolina: outside the state, a prison of older men is held at their ages") {
  Dataset data = data_of("23");
  const double usual = people(1, 0, Sex::male, 40, 2019) + people(1, 1, Sex::male, 40, 2019);
  put(data, "23003", Measure::population, "", 2019, {Sex::male, {40, 40}, usual + 6000});
  const CohortTable held = *fit_carolina(data).counties[1].populations[0].held.at(0);
  CHECK(held(Sex::male, 40) > 3000);
  CHECK(held(Sex::male, 60) == 0);
}

TEST_CASE("North Carolina: a shrinking county stops at zero, and one year of data is held level") {
  Dataset data = data_of("37", {}, 2019);
  put(data, "37003", Measure::population, "", 2018, {Sex::both, {}, 40000});
  const Model model = fit_carolina(data);
  CHECK(county_total(model, 0, 11) == exactly(63993.6));
  CHECK(county_total(model, 1, 11) == exactly(0));
  CHECK(has_note(model, NoteKind::warning, "held level"));
  CHECK(has_note(model, NoteKind::warning, "falls to zero"));
}

TEST_CASE("Past migration follows cohorts across a gap between years") {
  // Only the cohort aged 20 in 2010 changes: 1,000, 1,100 and 1,200 people.
  PastCohorts past{{2010, CohortTable(single_ages_to_100, 1000)},
                   {2012, CohortTable(single_ages_to_100, 1000)}};
  past[2012](Sex::male, 22) = 1200;
  const CohortTable rates = pooled_migration_rates(past, CohortTable(single_ages_to_100, 1));
  CHECK(rates(Sex::male, 19) == exactly(0));
  CHECK(rates(Sex::male, 20) == exactly(100.0 / (2000 + 10)));
  CHECK(rates(Sex::male, 21) == exactly(100.0 / (2100 + 10)));
}

TEST_CASE("North Carolina from 2024 is near the state office's projection for 2040") {
  const Dataset& data = testing::bundled("north-carolina");
  const Model model =
      fit(find_method("north-carolina-2024"), data, testing::bundled("national"), {"37", 2024, 2040});
  REQUIRE(model.counties.size() == 100);
  double ours = 0;
  double theirs = 0;
  double error = 0;
  int with_institutions = 0;
  for (int index = 0; index < 100; ++index) {
    const CountyModel& county = model.counties[index];
    REQUIRE(county.populations.size() == 5);
    with_institutions += county.populations[0].held.empty() ? 0 : 1;
    const double published =
        count_of(data.records.at(county.area).at({Measure::projection, "", "north-carolina-2025", 2040}))
            .value();
    const double total = county_total(model, index, 16);
    ours += total;
    theirs += published;
    error += std::abs(total / published - 1) / 100;
  }
  CHECK(with_institutions == 12);
  CHECK(std::abs(ours / theirs - 1) < 0.03);
  CHECK(error < 0.07);
}

}  // namespace
}  // namespace popcast::two_counties
