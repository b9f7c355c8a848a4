#pragma once

#include <array>

#include "popcast/methods/range_curves.hpp"

namespace popcast {

/// The years over which towns' ages were tuned and tested.
inline constexpr int tested_town_age_years = 10;

/// The ages at which a town's difference from its county moves on with the cohort. At all others, the
/// youngest and those of students and first homes, it stays in place.
inline constexpr std::array<AgeRange, 4> cohort_ages{{{5, 14}, {35, 64}, {65, 79}, {80, AgeRange::open}}};

/// Half the width of the range that a town's ages add to a band, as a log ratio. See `town_age_width`.
struct AgeErrorCurve {
  double base = 0;
  double small = 0;  ///< Chance, in a band of one person.
};

struct TownAgeTuning {
  /// For each of `cohort_ages`, the part of a group's difference that it had five years before, when younger.
  std::array<double, cohort_ages.size()> with_cohort{};
  /// A town of this many people keeps half of the difference that stays in place.
  double half_trust = 0;
  /// For each of `range_bands`.
  std::array<AgeErrorCurve, range_bands.size()> with_profile{};
  std::array<AgeErrorCurve, range_bands.size()> without_profile{};
};

const TownAgeTuning& tuned_town_ages();

}  // namespace popcast
