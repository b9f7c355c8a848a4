#include <catch2/catch.hpp>
#include <cmath>
#include <map>

#include "popcast/methods/recommended/past.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/projection/outcome.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;

namespace {

Baseline recommended_until(const Dataset& data, int year) {
  return {find_method("recommended"), data, testing::bundled("national"), {data.states().front(), {}, year}};
}

std::vector<CohortTable> exact_ages_of(const Baseline& baseline, const AreaCode& area) {
  return Outcome(baseline, {}).cohorts_of(area, Precision::exact);
}

double men_per_100_women(const CohortTable& people, AgeRange ages) {
  return 100 * people.total(Sex::male, ages) / people.total(Sex::female, ages);
}

bool has_note_coded(const Notes& notes, std::string_view code) {
  return std::any_of(notes.all().begin(), notes.all().end(),
                     [&](const Note& note) { return note.code == code; });
}

/// 100 of each sex and age to 2024, from 200 births a year. The next vintage has only totals.
testing::MadeUp county_with_two_vintages(bool has_older_births) {
  testing::MadeUp made;
  made.series("older", 2024, 2020);
  made.series("newer", 2025, 2020);
  made.people("23001", "older", 2020, 2024, CohortTable(single_ages_to_85, 100));
  for (int year = 2021; year <= 2025; ++year) {
    if (has_older_births && year < 2025) made.total("23001", Measure::births, "older", year, 200);
    made.total("23001", Measure::births, "newer", year, 200);
    made.total("23001", Measure::population, "newer", year, 17200);
  }
  return made;
}

}  // namespace

TEST_CASE("recommended draws no plausibility warning on the bundled states to 2060") {
  // A county may be listed here only with the reason that its own record gives.
  const std::map<AreaCode, std::string> explained;
  const Baseline baseline =
      recommended_until(testing::bundled(GENERATE("maine", "michigan", "minnesota", "north-carolina")), 2060);
  std::string unexplained;
  for (const Note& note : baseline.doubts().all()) {
    for (const AreaCode& area : note.areas) {
      if (!explained.contains(area)) unexplained += area + ": " + note.text + "\n";
    }
  }
  CHECK_THAT(unexplained, Catch::Equals(""));
}

TEST_CASE("recommended does not let Michigan's prisoners grow old in place") {
  const Baseline baseline = recommended_until(testing::bundled("michigan"), 2060);
  for (const auto& county : baseline.projection().counties) {
    double most = 0;
    for (const CohortTable& people : county->everyone.cohorts)
      most = std::max(most, men_per_100_women(people, {60, 79}));
    INFO(county->area);
    CHECK(most <= 125);
  }
  // Luce County has had a prison since 1996. In 2024 it had 113 men per 100 women at 60-79, and 257 at 25-44.
  const CohortTable luce = exact_ages_of(baseline, "26095").back();
  const CohortTable in_2000 = baseline.history().cohorts("26095", 2000, five_year_ages);
  CHECK(men_per_100_women(luce, {60, 79}) > men_per_100_women(in_2000, {60, 79}));
  CHECK(men_per_100_women(luce, {60, 79}) < 113);
  CHECK(men_per_100_women(luce, {25, 44}) == Approx(257).epsilon(0.2));
}

TEST_CASE("recommended holds a prison at its ages, for either sex, new or old, in a county on its own") {
  const Sex held = GENERATE(Sex::male, Sex::female);
  const int opened = GENERATE(2000, 2018);
  const Sex other = held == Sex::male ? Sex::female : Sex::male;
  testing::MadeUp made;
  for (int year = 2000; year <= 2020; ++year) {
    made.people("23001", "own", year, year, testing::table_by(five_year_ages, [&](Sex sex, int group) {
                  const bool is_inside = sex == held && year >= opened && group >= 5 && group <= 9;
                  return 300 - 0.7 * group * group + (is_inside ? 300 : 0);
                }));
  }
  const std::vector<CohortTable> years = exact_ages_of(recommended_until(made.data, 2060), "23001");
  const auto surplus_part = [&](const CohortTable& people, AgeRange ages) {
    return (people.total(held, ages) - people.total(other, ages)) / people.total();
  };
  CHECK(surplus_part(years.back(), {25, 49}) == Approx(1500 / years.front().total()).epsilon(0.15));
  CHECK(men_per_100_women(years.back(), {55, 74}) == Approx(100).epsilon(0.12));
}

TEST_CASE("recommended gives Houston County's revised births to their cohorts") {
  // Vintage 2024 has 17 infants and 115 aged one. Vintage 2025 has 86 and 58 more births in their years, and
  // 183 more people.
  const CohortTable launch =
      exact_ages_of(recommended_until(testing::bundled("minnesota"), 2025), "27055")[0];
  const double rest = launch.total() / (launch.total() - 183 + 86 + 58);
  CHECK(launch.total(Sex::both, {0, 0}) == Approx((17 + 86) * rest));
  CHECK(launch.total(Sex::both, {1, 1}) == Approx((115 + 58) * rest));
}

TEST_CASE("recommended moves a cohort with its revised births, up or down") {
  const bool has_older_births = GENERATE(true, false);
  testing::MadeUp made = county_with_two_vintages(has_older_births);
  made.total("23001", Measure::births, "newer", 2024, 405);
  made.total("23001", Measure::births, "newer", 2023, 100);
  made.total("23001", Measure::population, "newer", 2024, 17200 + 205 - 100);
  const auto launch = [&] { return exact_ages_of(recommended_until(made.data, 2026), "23001")[0]; };

  SECTION("and leaves the other ages") {
    const CohortTable people = launch();
    CHECK(people(Sex::female, 0) == Approx(200));
    CHECK(people(Sex::male, 0) == Approx(205));
    CHECK(people(Sex::female, 1) == Approx(50));
    CHECK(people(Sex::male, 2) == Approx(100));
    CHECK(people(Sex::male, 40) == Approx(100));
  }
  SECTION("unless the user has given that age") {
    for (const Sex sex : sexes) made.put("23001", Measure::population, "own", 2024, {sex, {0, 0}, 100});
    const CohortTable people = launch();
    CHECK(people(Sex::female, 0) / people(Sex::female, 40) == Approx(1));
  }
}

TEST_CASE("recommended survives those aged 80-84 and 85+ each at their own rate") {
  CohortTable death_rates(five_year_ages, 0.06);
  for (const Sex sex : sexes) death_rates(sex, 17) = 0.15;
  const CohortTable survival = recommended::five_year_survival(death_rates);
  CHECK(survival(Sex::male, 17) == Approx(std::exp(-0.75)));
  // With an unchanging 1,000 reaching 85 each year, 6,667 are older. Those aged 80-84 must make good their
  // deaths.
  const double aged_80_to_84 = 1000 * (std::exp(0.3) - 1) / 0.06;
  CHECK(aged_80_to_84 * survival(Sex::male, 16) == Approx(6667 * (1 - std::exp(-0.75))).epsilon(0.015));
}

TEST_CASE("recommended says when it uses a county's events only in part") {
  testing::MadeUp made;
  for (const char* area : {"23001", "23003", "23005"}) {
    made.people(area, "own", 2010, 2019, CohortTable(five_year_ages, 1000));
    made.total(area, Measure::deaths, "own", 2019, 400);
  }
  const auto warns = [&](std::string_view code) {
    return has_note_coded(recommended_until(made.data, 2020).model().notes, code);
  };
  CHECK_FALSE(warns("county_ages_pooled"));
  CHECK_FALSE(warns("mortality_level_capped"));
  made.put("23001", Measure::births, "own", 2019, {Sex::both, {20, 24}, 90});
  CHECK(warns("county_ages_pooled"));
  made.total("23001", Measure::deaths, "own", 2019, 4000);
  CHECK(warns("mortality_level_capped"));
}

TEST_CASE("recommended marks as read only the years of group quarters that it compares") {
  testing::MadeUp made;
  made.people("23001", "own", 2010, 2020, CohortTable(five_year_ages, 1000));
  for (const int year : {2000, 2005, 2015, 2020})
    made.total("23001", Measure::group_quarters, "own", year, year);
  BasePeriod base(made.data, made.national, {"23"});
  recommended::read_past(inputs_from(base, 1, {}));
  for (const Observed& record : base.evidence.records("23001", Measure::group_quarters))
    CHECK(base.reads.contains(record.cells) == (record.year > 2000));
}
