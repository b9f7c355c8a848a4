#pragma once

#include <array>

#include "popcast/core/ages.hpp"

// How wide a method's ranges are, as fitted to its past errors.
namespace popcast {

/// The parts of half a range's width at ten years, as log ratios. A place's own miss is `base` and what its
/// size adds. See `range_half_width`.
struct RangeCurve {
  double base = 0;
  double small = 0;   ///< Chance counts for more in a small place, and grows with the root of the horizon.
  double power = 1;   ///< The rest goes with the horizon to this power.
  double large = 0;   ///< The largest counties have booms and busts that middling ones do not.
  double shared = 0;  ///< What a whole period misses by, in every place at once.
};

/// The ages whose errors were measured; the first is everyone.
inline constexpr std::array<AgeRange, 9> range_bands{
    {{}, {0, 4}, {5, 19}, {0, 19}, {20, 34}, {20, 64}, {45, 64}, {65, AgeRange::open}, {85, AgeRange::open}}};

struct RangeTuning {
  std::array<RangeCurve, range_bands.size()> state{};
  std::array<RangeCurve, range_bands.size()> county{};
  RangeCurve town;  ///< For its share of its county.
  /// A year of estimates since the census adds as much to a place's own miss as this part of a projected
  /// year.
  double estimated_year = 0;
};

}  // namespace popcast
