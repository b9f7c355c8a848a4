#include "popcast/projection/ranges.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "popcast/methods/recommended/tuning.hpp"
#include "support/made_up.hpp"

using namespace popcast;

namespace {

double half_width(const RangePlace& place, RangeYears years,
                  const RangeTuning& tuning = recommended::tuned().ranges, AgeRange ages = {}) {
  const RangeFactors factors = range_factors(place, years, tuning, ages);
  CHECK(factors.low * factors.high == Approx(1));
  return std::log(factors.high);
}

}  // namespace

TEST_CASE("A range by hand, within and past the tested horizon") {
  RangeTuning tuning;
  tuning.county[0] = {0.049, 0.1, 1, 0.026};
  const RangePlace county{Level::county, 4000};
  // 0.049 + 0.1 / sqrt(4) + 0.026 * 4 / 104 = 0.1 at ten years.
  CHECK(half_width(county, {10}, tuning) == Approx(0.1));
  CHECK(half_width(county, {20}, tuning) == Approx(0.1 + 0.05 * std::sqrt(2)));
  CHECK(half_width(county, {40}, tuning) == Approx(0.2 + 0.1 * std::sqrt(2)));
  CHECK(half_width(county, {0}, tuning) == 0);
}

TEST_CASE("A range allows for a period that misses everywhere, and for an estimate's years from its census") {
  RangeTuning tuning{.estimated_year = 0.5};
  tuning.county[0] = {.base = 0.08, .shared = 0.06};
  const RangePlace county{Level::county, 4000};
  CHECK(half_width(county, {10}, tuning) == Approx(0.1));
  CHECK(half_width(county, {5}, tuning) == Approx(0.05));
  // Two decades' shared misses are independent: 0.16^2 + 2 * 0.06^2.
  CHECK(half_width(county, {20}, tuning) == Approx(std::sqrt(0.0328)));
  // Five years of estimates count as two and a half, and in the place's own miss alone.
  CHECK(half_width(county, {0, 5}, tuning) == Approx(0.02));
  CHECK(half_width(county, {10, 5}, tuning) == Approx(std::sqrt(0.0136)));
}

TEST_CASE("A town's range by hand: its county's error, and its share's") {
  RangeTuning tuning{.town = {.base = 0.1}};
  // 0.06 for a county of 100,000, and 0.08 for one of 300,000.
  tuning.county[0] = {.base = 0.02, .large = 0.08};
  CHECK(half_width({Level::town, 20000, {100000}}, {10}, tuning) == Approx(0.1));
  CHECK(half_width({Level::town, 100000, {100000}}, {10}, tuning) == Approx(0.06));
  CHECK(half_width({Level::town, 160000, {100000, 300000}}, {10}, tuning) == Approx(0.1));
}

TEST_CASE("An estimate is as many years from its census as its series says, else as the calendar does") {
  testing::MadeUp made;
  const auto years = [&](int year, std::optional<int> cut_off = {}) {
    return years_since_census(Evidence(made.data, made.national, cut_off), "23001", year);
  };
  made.series("v2020", 2020, 2010);
  made.series("v2024", 2024, 2020);
  for (const int year : {2005, 2015, 2020}) made.total("23001", Measure::population, "v2020", year, 100);
  for (const int year : {2020, 2024}) made.total("23001", Measure::population, "v2024", year, 100);
  for (const int year : {1990, 1997}) made.total("23001", Measure::population, "own", year, 100);
  CHECK(years(2024) == 4);
  CHECK(years(2020) == 0);
  CHECK(years(2020, 2020) == 10);
  CHECK(years(2015) == 5);
  CHECK(years(2005) == 0);
  CHECK(years(1997) == 7);
  CHECK(years(1990) == 0);
}

TEST_CASE("Any band takes the range of the measured band most like it") {
  const auto width = [](AgeRange ages) {
    return half_width({Level::county, 30000}, {10}, recommended::tuned().ranges, ages);
  };
  CHECK(width({5, 17}) == width({5, 19}));
  CHECK(width({18, 64}) == width({20, 64}));
  CHECK(width({60, AgeRange::open}) == width({65, AgeRange::open}));
  CHECK(width({100, AgeRange::open}) == width({85, AgeRange::open}));
  CHECK(width({18, AgeRange::open}) == width({}));
  CHECK(width({0, 4}) > width({}));
}

TEST_CASE("Ranges widen with the horizon and for small places, and a state's is its own") {
  const Level level = GENERATE(Level::state, Level::county, Level::town);
  const AgeRange ages = GENERATE(from_range(range_bands));
  const auto width = [&](double people, int horizon) {
    return half_width({level, people, {50000}}, {horizon, 5}, recommended::tuned().ranges, ages);
  };
  for (int horizon = 1; horizon <= 100; horizon += 3) {
    CHECK(width(5000, horizon) > width(5000, horizon - 1));
    CHECK(width(5000, horizon) < width(500, horizon));
    CHECK(std::isfinite(width(0, horizon)));
  }
  CHECK(half_width({Level::state, 1e6}, {10}) < half_width({Level::county, 1e6}, {10}));
}
