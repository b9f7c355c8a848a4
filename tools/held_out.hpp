#pragma once

#include "tools/county_samples.hpp"
#include "tools/sources.hpp"

namespace popcast::tools {

/// The three decades, and the launch between censuses.
inline constexpr std::array<ProjectionPeriod, 4> judged_periods{
    {{1990, 2000}, {2000, 2010}, {2010, 2020}, {2015, 2020}}};

std::size_t fold_of(const AreaCode& state);

/// Every state, projected with a tuning that has not seen it.
struct HeldOut {
  explicit HeldOut(const Sources& sources);

  /// Projects each sample with the tuning of its fold.
  Comparisons compare_by_fold(const CountySamples& others) const;

  CountySamples samples;
  std::vector<Tuning> tunings;  ///< For each fold, without its states.
  Comparisons comparisons;
};

/// Whether a period has any year of growth in the decade that begins in `first_year`.
bool overlaps_decade(ProjectionPeriod period, int first_year);

}  // namespace popcast::tools
