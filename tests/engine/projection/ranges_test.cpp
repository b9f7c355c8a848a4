#include "popcast/projection/ranges.hpp"
#include "popcast/methods/recommended/tuning.hpp"

#include <catch2/catch.hpp>
#include <cmath>

using namespace popcast;

TEST_CASE("A range by hand, within and past the tested horizon") {
  RangeTuning tuning;
  tuning.county[0] = {0.049, 0.1, 1, 0.026};
  // 0.049 + 0.1 / sqrt(4) + 0.026 * 4 / 104 = 0.1 at ten years.
  CHECK(range_factors({Level::county, 4000, 10, {}}, tuning).high == Approx(std::exp(0.1)));
  CHECK(range_factors({Level::county, 4000, 20, {}}, tuning).low ==
        Approx(std::exp(-0.1 - 0.05 * std::sqrt(2))));
  CHECK(range_factors({Level::county, 4000, 40, {}}, tuning).high ==
        Approx(std::exp(0.2 + 0.1 * std::sqrt(2))));
  CHECK(range_factors({Level::county, 4000, 0, {}}, tuning).high == 1);
}

TEST_CASE("Any band takes the range of the measured band most like it") {
  const auto high = [](AgeRange ages) {
    return range_factors({Level::county, 30000, 10, ages}, recommended::tuned().ranges).high;
  };
  CHECK(high({5, 17}) == high({5, 19}));
  CHECK(high({18, 64}) == high({20, 64}));
  CHECK(high({60, AgeRange::open}) == high({65, AgeRange::open}));
  CHECK(high({100, AgeRange::open}) == high({85, AgeRange::open}));
  CHECK(high({18, AgeRange::open}) == high({}));
  CHECK(high({0, 4}) > high({}));
}

TEST_CASE("Ranges widen with the horizon and for small places, and a state's is its own") {
  const Level level = GENERATE(Level::state, Level::county, Level::town);
  const AgeRange ages = GENERATE(from_range(range_bands));
  for (int horizon = 1; horizon <= 100; horizon += 3) {
    const RangeFactors range = range_factors({level, 5000, horizon, ages}, recommended::tuned().ranges);
    CHECK(range.high > range_factors({level, 5000, horizon - 1, ages}, recommended::tuned().ranges).high);
    CHECK(range.high < range_factors({level, 500, horizon, ages}, recommended::tuned().ranges).high);
    CHECK(range_factors({level, 0, horizon, ages}, recommended::tuned().ranges).low > 0);
  }
  CHECK(range_factors({Level::state, 1e6, 10, {}}, recommended::tuned().ranges).high <
        range_factors({Level::county, 1e6, 10, {}}, recommended::tuned().ranges).high);
}
