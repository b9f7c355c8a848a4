#pragma once

#include "popcast/core/ages.hpp"
#include "popcast/core/area.hpp"
#include "popcast/methods/range_curves.hpp"

namespace popcast {

struct RangeSubject {
  Level level = Level::county;
  double launch_population = 0;  ///< Of the whole place, all ages.
  int horizon = 0;               ///< Years since the last observed total; 0 gives no width.
  AgeRange ages;                 ///< All ages, or a broad band.
};

/// Multiply a projection by these to get the range that held eight in ten past outcomes.
struct RangeFactors {
  double low = 1;
  double high = 1;
};

/// A band takes the errors of the measured band that it overlaps best; a town's, those of a county's band,
/// widened as a town's total is.
RangeFactors range_factors(const RangeSubject& subject, const RangeTuning& tuning);

/// The logarithm of `RangeFactors::high`.
double range_half_width(const RangeCurve& curve, double people, int horizon);

/// Ranges for longer horizons than this are extrapolated.
inline constexpr int longest_tested_horizon = 20;

/// The 80% interval, which the page calls the likely range.
struct PredictionInterval {
  double low = 0;
  double high = 0;
};

}  // namespace popcast
