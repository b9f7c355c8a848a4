#include "popcast/demography/life_table.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "popcast/demography/model_schedules.hpp"
#include "popcast/demography/mortality_decline.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("A constant risk gives a life of one over the rate, on any grid") {
  for (const AgeGrid grid : {five_year_ages, single_ages_to_85, single_ages_to_100}) {
    CHECK(life_expectancy(CohortTable(grid, 0.08)) == Approx(12.5));
    CHECK(years_lived(CohortTable(grid, 0.08)).total(Sex::male) == Approx(12.5));
  }
}

TEST_CASE("A life table agrees with Gompertz's law integrated in small steps") {
  for (const AgeGrid grid : {five_year_ages, single_ages_to_100}) {
    CohortTable deaths(grid);
    CohortTable lived(grid);
    const auto alive = [](double age) { return std::exp(-0.00005 / 0.09 * (std::exp(0.09 * age) - 1)); };
    for (int step = 0; step < 13000; ++step) {
      deaths(Sex::female, grid.index_of(step / 100)) += alive(step / 100.0) - alive((step + 1) / 100.0);
      lived(Sex::female, grid.index_of(step / 100)) += alive((step + 0.5) / 100) / 100;
    }
    const auto years = lived.of(Sex::female);
    const CohortTable rates =
        table_by(grid, [&](Sex, int index) { return deaths(Sex::female, index) / years[index]; });
    CHECK(life_expectancy(rates) == Approx(lived.total()).margin(0.01));

    const StepRates step = natural_change({}, rates);
    const int open = grid.size() - 1;
    for (int index = 0; index + 1 < open; ++index) {
      CHECK((*step.survival)(Sex::male, index) == Approx(years[index + 1] / years[index]).epsilon(0.002));
    }
    CHECK((*step.survival)(Sex::male, open) ==
          Approx(years[open] / (years[open - 1] + years[open])).epsilon(0.003));
    CHECK(step.newborn.survival[0] == Approx(years[0] / grid.width).epsilon(0.001));
  }
}

TEST_CASE("No deaths, or more deaths than people, still give survival between 0 and 1") {
  CHECK(life_expectancy(CohortTable(five_year_ages, 0)) == Approx(105));
  for (const double rate : {0.0, 0.7, 3.0, 500.0}) {
    for (const AgeGrid grid : {five_year_ages, single_ages_to_100}) {
      const StepRates step = natural_change({}, CohortTable(grid, rate));
      for (const double ratio : step.survival->cells()) REQUIRE((ratio >= 0 && ratio <= 1));
    }
  }
}

TEST_CASE("A step's fertility covers all of its years") {
  const std::vector<double> yearly{0, 0, 0, 0.02, 0.1, 0.2};
  CHECK(natural_change(yearly, CohortTable(five_year_ages, 0.01)).fertility[4] == Approx(0.5));
  CHECK(children_per_woman(yearly, five_year_ages) == Approx(1.6));
}

TEST_CASE("The model schedules have the levels that they state") {
  CHECK(life_expectancy(model_death_rates(), Sex::female) == Approx(79.5).margin(0.3));
  CHECK(life_expectancy(model_death_rates(), Sex::male) == Approx(74).margin(0.3));
  CHECK(children_per_woman(model_birth_rates().of(Sex::female), single_ages_to_100) == Approx(2));
}

TEST_CASE("Mortality declines to its target, up or down, in the pattern of the target's band") {
  const DeclinePattern::Bands of_women{{70, pace_by_single_age({{0, 1}})},
                                       {80, pace_by_single_age({{0, 5}, {100, 1}})}};
  const DeclinePattern pattern{{of_women, {{0, pace_by_single_age({{0, 1}})}}}};
  const CohortTable& before = model_death_rates();
  for (const auto& [target, young_over_old] : {std::pair{84.0, 3.0}, {72.0, 1.0}, {60.0, 1.0}}) {
    CohortTable rates = before;
    REQUIRE(decline_to(rates, {target, 75}, pattern));
    CHECK(life_expectancy(rates, Sex::female) == Approx(target).epsilon(1e-11));
    CHECK(life_expectancy(rates, Sex::male) == Approx(75).epsilon(1e-11));
    for (const Sex sex : sexes) {
      CHECK(std::log(rates(sex, 0) / before(sex, 0)) / std::log(rates(sex, 100) / before(sex, 100)) ==
            Approx(young_over_old));
    }
  }
  CohortTable none(single_ages_to_100);
  CHECK_FALSE(decline_to(none, {125, 125}, pattern));
}

TEST_CASE("The estimated pattern recovers each age's yearly fall, and lets none rise") {
  std::map<int, CohortTable> tables;
  for (const int year : {2001, 2005, 2012}) {
    tables[year] = table_by(single_ages_to_100, [&](Sex, int age) {
      const double fall = age < 20 ? 0.03 : (age < 40 ? -0.01 : 0.015);
      return 0.01 * std::exp(-fall * (year - 2001));
    });
  }
  const DeclinePattern pattern = estimate_decline_pattern(tables);
  CHECK(pattern.pace_for({80, 80})[10] == Approx(0.03));
  CHECK(pattern.pace_for({80, 80})[30] == Approx(0.002));
  CHECK(pattern.pace_for({80, 80})[100] == Approx(0.015));
}
