#pragma once

#include "core/ages.hpp"
#include "core/area.hpp"
#include "methods/recommended/tuning.hpp"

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
RangeFactors likely_range(const RangeSubject& subject,
                          const recommended::RangeTuning& tuning = recommended::tuned().ranges);

/// The logarithm of `RangeFactors::high`.
double range_half_width(const recommended::RangeCurve& curve, double people, int horizon);

/// Ranges for longer horizons than this are extrapolated.
int longest_tested_horizon(Level level);

}  // namespace popcast
