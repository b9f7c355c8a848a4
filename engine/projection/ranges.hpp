#pragma once

#include <optional>
#include <vector>

#include "popcast/core/ages.hpp"
#include "popcast/core/area.hpp"
#include "popcast/dataset/evidence.hpp"
#include "popcast/methods/range_curves.hpp"
#include "popcast/towns/age_tuning.hpp"

namespace popcast {

/// A place, as far as its range depends on it. People are counted at the launch, at all ages.
struct RangePlace {
  Level level = Level::county;
  double people = 0;
  std::vector<double> county_people = {};  ///< For one town or several: of each county that holds them.
  double age_width = 0;  ///< For a band of ages, what its towns' own ages add: see `town_age_width`.
};

/// How far a figure is from a count.
struct RangeYears {
  int projected = 0;  ///< Since the last observed total.
  int estimated = 0;  ///< From the census to that total.
};

/// Multiply a projection by these to get the range that held eight in ten past outcomes.
struct RangeFactors {
  double low = 1;
  double high = 1;
};

/// A band of ages takes the errors of the measured band that it overlaps best. A town has the error of its
/// county, and that of its share besides.
RangeFactors range_factors(const RangePlace& place, RangeYears years, const RangeTuning& tuning,
                           AgeRange ages = {});

/// The logarithm of `RangeFactors::high`, by one curve.
double range_half_width(const RangeCurve& curve, double people, RangeYears years, double estimated_year);

/// Half the width, as a log ratio, that towns add to the range of a band with `people` in it, by differing
/// from their county. `share` is their part of the county. The years are nothing if there is no profile.
double town_age_width(const TownAgeTuning& tuning, AgeRange ages, double people, double share,
                      std::optional<int> years_since_profile);

/// The years from the census to an area's total of `year`. A series that names no census is taken to rest on
/// the last one, and one that was revised after a later census is as good as a count.
int years_since_census(const Evidence& evidence, const AreaCode& area, int year);

/// Ranges for longer horizons than this are extrapolated.
inline constexpr int longest_tested_horizon = 20;

/// The 80% interval, which the page calls the likely range.
struct PredictionInterval {
  double low = 0;
  double high = 0;
};

}  // namespace popcast
