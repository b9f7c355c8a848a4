#include "tools/range_tuning.hpp"

#include <catch2/catch.hpp>
#include <cmath>

using namespace popcast;
using namespace popcast::tools;

TEST_CASE("A range is fitted to the miss that a decade shares, and to the 80th percentile of the rest") {
  Comparisons comparisons;
  for (const auto& [launch, shared] : {std::pair{1990, -0.07}, {2000, 0.01}}) {
    for (const Level level : {Level::county, Level::state}) {
      // Of the eleven sizes 0, 0.01, 0.01, ... 0.05, 0.05 the ninth is 0.04.
      for (int hundredths = -5; hundredths <= 5; ++hundredths) {
        const Prediction total{100 * std::exp(shared + 0.01 * hundredths), 100, {}};
        comparisons.push_back({"23", level, {launch, launch + 10}, {10}, 1e5, {total}});
      }
    }
  }
  RangeTuning ranges;
  fit_band_ranges(comparisons, 0, ranges);
  // The root mean square of 0.07 and 0.01 is 0.05.
  const double shared = 1.5 * 0.05;
  for (const RangeCurve& curve : {ranges.county[0], ranges.state[0]}) {
    CHECK(curve.shared == Approx(shared));
    CHECK(range_half_width(curve, 1e5, {10}, 0) == Approx(std::hypot(shared, 0.04)).epsilon(0.01));
  }
}
