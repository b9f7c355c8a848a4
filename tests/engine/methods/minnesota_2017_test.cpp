#include "popcast/core/states.hpp"
#include "popcast/projection/county_path.hpp"
#include "support/files.hpp"
#include "support/working.hpp"
#include "two_counties.hpp"

namespace popcast::two_counties {
namespace {

Dataset made_up_midwest(bool with_projection = true) {
  Dataset national;
  const std::map<int, std::array<double, 3>> nation_minnesota_others{{1950, {700e3, 60e3, 9e3}},
                                                                     {1960, {900e3, 70e3, 20e3}},
                                                                     {1980, {1100e3, 78e3, 22e3}},
                                                                     {2000, {1400e3, 88e3, 25e3}},
                                                                     {2019, {1600e3, 92e3, 26e3}}};
  for (const auto& [year, totals] : nation_minnesota_others) {
    put(national, nation_code, Measure::long_run_population, "", year, {Sex::both, {}, totals[0]});
    for (const State& state : all_states()) {
      if (state.census_region != "Midwest") continue;
      put(national, AreaCode(state.fips), Measure::long_run_population, "", year,
          {Sex::both, {}, totals[state.fips == "27" ? 1 : 2]});
    }
  }
  for (int year = 2019; with_projection && year <= 2060; ++year) {
    put(national, nation_code, Measure::projection, "", year, {Sex::both, {}, 1600e3 + 8e3 * (year - 2019)});
  }
  return national;
}

Model fit_minnesota(const ParameterValues& parameters = {{"largest_jump", 100}},
                    const Dataset& data = data_of("27"), const Dataset& national = made_up_midwest()) {
  return fit(find_method("minnesota-2017"), data, national, {data.states().front(), {}, 2070, parameters});
}

TEST_CASE("Minnesota: a small state, stage by stage") {
  const testing::Working worked("minnesota_2017");
  const Model model = fit_minnesota();
  const PopulationPath state = path_of(model.counties);

  INFO("steps 1 and 2: the nation, times two fitted shares that stop changing after 2060");
  CHECK(state.cohorts[0].total() == exactly(94778.4));
  CHECK(state.cohorts[1].total() == exactly(worked("curve in 2020")));
  CHECK(state.cohorts[41].total() == exactly(worked("curve in 2060")));
  CHECK(state.cohorts[51].total() == exactly(state.cohorts[41].total() * std::pow(1928.0 / 1808, 10.0 / 15)));
  CHECK(has_note(model, NoteKind::warning, "3.2% below"));

  INFO("step 3a: fertility of 2017, survival of 2015-2017");
  CHECK(state.components[0].deaths == exactly(worked("deaths to 2020")));
  CHECK((*model.counties[1].populations[0].steps[0].survival)(Sex::male, 70) ==
        exactly(worked("survival of men 70 in the second county")));

  INFO("steps 3b to 5: past migration by age, adjusted to the total");
  CHECK(state.cohorts[1](Sex::female, 0) == exactly(worked("girls 0 in 2020")));
  CHECK(state.cohorts[1](Sex::female, 31) == exactly(worked("women 31 in 2020")));
  CHECK(state.cohorts[1](Sex::male, 100) == exactly(worked("men 100+ in 2020")));
  CHECK(state.components[0].births == exactly(worked("births to 2020")));

  INFO("counties: their straight lines reach 65,145 and 30,603, and share the state in that ratio");
  CHECK(run(model.counties[0].populations[0]).cohorts[1].total() ==
        exactly(state.cohorts[1].total() * 65145 / (65145 + 30603)));
}

TEST_CASE("Minnesota: the zero-migration series") {
  const testing::Working worked("minnesota_2017");
  const PopulationPath closed = path_of(fit_minnesota({{"zero_migration", 1}}).counties);
  CHECK(closed.components[0].births == exactly(worked("births to 2020, with no migration")));
  CHECK(closed.cohorts[1](Sex::male, 0) == exactly(worked("boys 0 in 2020, with no migration")));
  CHECK(closed.cohorts[1].total() == exactly(worked("people in 2020, with no migration")));

  INFO("in a state of one county, it is also the scenario with no migration");
  Dataset one_county = data_of("27");
  one_county.records.erase("27003");
  const Model model = fit_minnesota({}, one_county);
  CountyPlan plan;
  plan.steps.resize(model.step_count);
  for (StepPlan& step : plan.steps) step.open_part = 0;
  CHECK(project_county(model.counties[0], plan).totals.back() ==
        exactly(path_of(fit_minnesota({{"zero_migration", 1}}, one_county).counties).cohorts.back().total()));
}

TEST_CASE("Minnesota: counties share the state's births and deaths by their own levels") {
  const testing::Working worked("minnesota_2017");
  const Model model = fit_minnesota({{"zero_migration", 1}});
  CHECK(run(model.counties[1].populations[0]).components[0].births ==
        exactly(worked("births to 2020 in the second county, with no migration")));
}

TEST_CASE("Minnesota: before 2000 the regressions take only the censuses") {
  const testing::Working worked("minnesota_2017");
  Dataset national = made_up_midwest();
  put(national, nation_code, Measure::long_run_population, "", 1975, {Sex::both, {}, 800e3});
  for (const State& state : all_states())
    put(national, AreaCode(state.fips), Measure::long_run_population, "", 1975, {Sex::both, {}, 30e3});
  const auto in_2060 = [&](const ParameterValues& parameters) {
    return path_of(fit_minnesota(parameters, data_of("27"), national).counties).cohorts[41].total();
  };
  CHECK(in_2060({}) == exactly(worked("curve in 2060")));
  CHECK(in_2060({{"yearly_from", 1960}}) != Approx(worked("curve in 2060")).epsilon(0.01));
}

TEST_CASE("Minnesota: the state's life table gives its survival") {
  Dataset data = data_of("27");
  for (const Sex sex : sexes) {
    for (int age = 0; age <= 100; ++age)
      put(data, "27", Measure::death_rate, "", 2018, {sex, single_ages_to_100.range(age), 0.06});
  }
  const Model model = fit_minnesota({{"zero_migration", 1}}, data);
  const PopulationPath state = path_of(model.counties);
  CHECK(state.cohorts[1](Sex::male, 41) / state.cohorts[0](Sex::male, 40) ==
        Approx(std::exp(-0.06)).epsilon(1e-4));
  CHECK(has_note(model, NoteKind::remark, "life table of 2018"));
}

TEST_CASE("Minnesota: a projected share joins the regression") {
  const testing::Working worked("minnesota_2017");
  Dataset data = data_of("27");
  put(data, "27", Measure::projection, "region_share", 2040, {Sex::both, {}, 20});
  CHECK(path_of(fit_minnesota({}, data).counties).cohorts[41].total() ==
        exactly(worked("curve in 2060, with the region at 20% in 2040")));
  put(data, "27", Measure::projection, "region_share", 2040, {Sex::both, {}, 7e7});
  CHECK_THROWS_WITH(fit_minnesota({}, data), Catch::Contains("region_share") && Catch::Contains("2040"));
}

TEST_CASE("Minnesota: the curve is joined to the launch on request, or when the data are not the state's") {
  const testing::Working worked("minnesota_2017");
  CHECK(path_of(fit_minnesota({{"join_launch", 1}}).counties).cohorts[1].total() ==
        exactly(94778.4 * worked("curve's growth to 2020")));

  Dataset one_county = data_of("27");
  one_county.records.erase("27003");
  const Model model = fit_minnesota({}, one_county);
  const PopulationPath path = path_of(model.counties);
  CHECK(path.cohorts[1].total() / path.cohorts[0].total() == exactly(worked("curve's growth to 2020")));
  CHECK(has_note(model, NoteKind::warning, "not the state's on record"));
}

TEST_CASE("Minnesota: a large gap to the curve closes by one percent a year") {
  const testing::Working worked("minnesota_2017");
  const PopulationPath gradual = path_of(fit_minnesota({}).counties);
  CHECK(gradual.cohorts[1].total() == exactly(0.99 * 94778.4 * worked("curve's growth to 2020")));
  CHECK(gradual.cohorts[4].total() == exactly(path_of(fit_minnesota().counties).cohorts[4].total()));
}

TEST_CASE("Minnesota: a curve carried further than its history warns") {
  CHECK(!has_note(fit_minnesota(), NoteKind::warning, "far off"));
  CHECK(has_note(fit_minnesota({{"first_year", 1980}}), NoteKind::warning, "far off"));
}

TEST_CASE("Minnesota: with no national projection, the nation keeps its rate of growth") {
  const testing::Working worked("minnesota_2017");
  const Model model =
      fit_minnesota({{"growth_years", 19}, {"largest_jump", 100}}, data_of("27"), made_up_midwest(false));
  CHECK(path_of(model.counties).cohorts[1].total() ==
        exactly(1600e3 * std::pow(16.0 / 14, 1.0 / 19) * worked("share of the nation in 2020")));
  CHECK(has_note(model, NoteKind::stand_in, "No national projection"));
}

TEST_CASE("Minnesota: a region with no history is named as the missing input") {
  CHECK_THROWS_WITH(fit_minnesota({}, data_of("23")), Catch::Contains("long_run_population"));
  CHECK_THROWS_WITH(fit_minnesota({{"first_year", 1990}}), Catch::Contains("first_year"));
}

TEST_CASE("Minnesota runs from 2015 to 2070, with and without migration") {
  const auto state_path = [](const ParameterValues& parameters) {
    return path_of(fit(find_method("minnesota-2017"), testing::bundled("minnesota"),
                       testing::bundled("national"), {"27", 2015, 2070, parameters})
                       .counties);
  };
  const PopulationPath open = state_path({});
  const PopulationPath closed = state_path({{"zero_migration", 1}});
  REQUIRE(open.cohorts.size() == 56);
  // The Census Bureau's 2014 projection has 389,394 thousand people in 2045 and 416,795 thousand in 2060.
  CHECK(open.cohorts[55].total() / open.cohorts[45].total() ==
        Approx(std::pow(416795.0 / 389394, 10.0 / 15)).epsilon(1e-5));
  for (const Components& flows : closed.components) CHECK(flows.net_migration == Approx(0).margin(1e-6));
  CHECK(closed.cohorts.back().total() < open.cohorts.back().total());
}

TEST_CASE("Minnesota: no county's births or deaths jump at the launch") {
  const Dataset& data = testing::bundled("minnesota");
  const Model model =
      fit(find_method("minnesota-2017"), data, testing::bundled("national"), {"27", 2019, 2020});
  const Evidence evidence(data, testing::bundled("national"), 2019);
  for (const CountyModel& county : model.counties) {
    const Components first = run(county.populations[0]).components[0];
    for (const auto& [measure, flow] :
         {std::pair{Measure::births, first.births}, std::pair{Measure::deaths, first.deaths}}) {
      CAPTURE(county.area, name_of(measure));
      const double recent =
          mean_between(yearly_totals(evidence, county.area, measure), 2015, 2019).value_or(0);
      CHECK(flow == Approx(recent).epsilon(0.2).margin(15));
    }
  }
}

}  // namespace
}  // namespace popcast::two_counties
