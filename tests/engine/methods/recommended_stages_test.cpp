#include <catch2/catch.hpp>
#include <cmath>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/recommended/steps.hpp"
#include "popcast/methods/recommended/trend.hpp"
#include "support/made_up.hpp"
#include "support/working.hpp"

using namespace popcast;

namespace {

recommended::CountyPast worked_recommended_county(double scale, bool has_campus_and_prison) {
  recommended::CountyPast county;
  county.launch = testing::table_by(single_ages_to_85, [&](Sex sex, int age) {
    const double students = age >= 19 && age <= 21 ? 400 : 0;
    const double prisoners = sex == Sex::male && age >= 30 && age <= 39 ? 100 : 0;
    return scale * ((sex == Sex::female ? 200 : 190) - age) +
           (has_campus_and_prison ? students + prisoners : 0);
  });
  const CohortTable end = regroup(county.launch, five_year_ages);
  CohortTable start = end * 0.95;
  for (const Sex sex : sexes) start(sex, 6) *= 1.1;
  county.periods = {{2020, start, end}};
  county.totals = {{2020, end.total()}};
  county.signals[recommended::constant] = 1;
  county.recent_pace = 0.15;
  return county;
}

double softened_by_hand(double pace) {
  return 0.3 * std::log(pace / 0.3 + std::sqrt(pace * pace / 0.09 + 1));
}

}  // namespace

TEST_CASE("recommended: two years of a county with a campus and a prison") {
  const testing::Working worked("recommended");
  recommended::StatePast past{
      2020, 2020, {worked_recommended_county(1, true), worked_recommended_county(10, false)}};
  past.counties[0].mortality_level = 1.1;
  for (int age = 0; age <= 85; ++age) past.birth_rates.push_back(age >= 20 && age < 40 ? 0.08 : 0);
  past.death_rates = testing::table_by(single_ages_to_85, [](Sex sex, int age) {
    return (sex == Sex::female ? 0.001 : 0.002) + 0.00001 * age * age;
  });
  past.death_rates_year = 2020;
  past.period_survival = {
      testing::table_by(five_year_ages, [](Sex, int group) { return 1 - 0.001 * group * group; })};
  recommended::Tuning tuning{{{0.05}, 0.8, 0.5}, {{0, 0, 0, -0.2}, {0, 0, 0, 0.4}, 0.5, 0.6, 200, 0.2, 2}};

  const PopulationPath path = run(county_models(past, tuning, 2)[0].populations[0]);
  const auto near = [](double value) { return Approx(value).epsilon(1e-8); };
  CHECK(path.cohorts[1].total() == near(worked("people in 2021")));
  CHECK(path.components[0].births == near(worked("births to 2021")));
  CHECK(path.components[0].deaths == near(worked("deaths to 2021")));
  CHECK(path.components[1].births == near(worked("births to 2022")));
  CHECK(path.components[1].deaths == near(worked("deaths to 2022")));
  const CohortTable& people = path.cohorts[2];
  CHECK(people.total() == near(worked("people in 2022")));
  CHECK(people(Sex::female, 0) == near(worked("girls 0 in 2022")));
  CHECK(people(Sex::female, 7) == near(worked("girls 7 in 2022")));
  CHECK(people(Sex::female, 19) == near(worked("women 19 in 2022")));
  CHECK(people(Sex::female, 22) == near(worked("women 22 in 2022")));
  CHECK(people(Sex::male, 35) == near(worked("men 35 in 2022")));
  CHECK(people(Sex::male, 60) == near(worked("men 60 in 2022")));
  CHECK(people(Sex::female, 85) == near(worked("women 85+ in 2022")));
}

TEST_CASE("recommended: a county's signals by hand") {
  using namespace recommended;
  CountyPast county = worked_recommended_county(1, true);
  county.totals = {{2000, 20000}, {2010, 25000}, {2020, 29630}};
  REQUIRE(county.launch.total() == 29630);
  const TrendBenchmarks benchmarks{{{2000, 100}, {2010, 110}, {2020, 115}},
                                   {CohortTable(five_year_ages, 0.8)}};
  const Signals signals = trend_signals(county, benchmarks, 500);
  CHECK(signals[size] == Approx(29630.0 / 54630 - 0.5));
  CHECK(signals[long_trend] ==
        Approx(softened_by_hand(std::log(29630.0 / 20000 / 1.15) / 2 + std::log(115.0 / 110))));
  CHECK(signals[size_times_decade] == Approx(signals[size] * softened_by_hand(std::log(29630.0 / 25000))));
  // Women aged 70 and over number 1,960, and those aged 65 and over 2,625.
  CHECK(signals[older_women] == Approx(softened_by_hand(2 * std::log(2010 / (2625 * 0.95 * 0.8 + 50)))));
  CHECK(signals[extra_men] == Approx((1000 - 350) / 29630.0));
  CHECK(signals[extra_students] == Approx((1805 + 1200 - 940 - 840) / 29630.0));
  CHECK(signals[quarters_change] == Approx(500 / 29630.0));
  CHECK(recent_pace({{2018, 100}, {2019, 100}, {2020, 102}}, benchmarks) ==
        Approx(softened_by_hand(10 * std::log(1.02)) / 1.55));
}

TEST_CASE("recommended: after ten years, births and deaths move the total") {
  recommended::CountyPast county;
  county.totals = {{2024, 990}, {2025, 1000}};
  county.signals[recommended::constant] = 1;
  recommended::TotalPath totals(county, 2024, {{10 * std::log(1.01)}, 0, 0});
  CHECK(totals.next(990, {}) == 1000);
  for (int year = 2026; year <= 2035; ++year) CHECK(totals.next(1000, {10, 12}) == Approx(1010));
  // Migration was 12 in 1,000, less 3% of the growth of 10; births now fall 5 short of deaths.
  CHECK(totals.next(1000, {10, 15}) == Approx(1006.7));
}

TEST_CASE("recommended: group quarters are never compared across two series") {
  testing::MadeUp made;
  made.series("old", 2020, 2010);
  made.series("new", 2024, 2020);
  made.total("23001", Measure::group_quarters, "old", 2010, 100);
  made.total("23001", Measure::group_quarters, "old", 2020, 200);
  made.total("23001", Measure::group_quarters, "new", 2020, 900);
  made.total("23001", Measure::group_quarters, "new", 2024, 905);
  CHECK(recommended::group_quarters_change(Evidence(made.data, made.national), "23001", 2024) ==
        Approx(60 + 5));
}
