#pragma once

#include "popcast/towns/history.hpp"
#include "tools/launch.hpp"

namespace popcast::tools {

/// The launches of 2015 and 2018 see Vintage 2018, which knew nothing of the 2020 census.
inline const TargetYears town_target_years{
    {2000, {2010, 2020}}, {2010, {2020, 2025}}, {2015, {2025}}, {2018, {2025}}, {2020, {2025}}};

/// A town that had people at the launch and is in the newest series.
struct ObservedTown {
  int county = 0;  ///< Its county's index in the model.
  int index = 0;   ///< Its own among the county's towns.
  TownHistory actual;
};

/// A launch, and what became of its towns.
struct TownSample {
  Launch launch;
  std::vector<int> target_years;
  std::vector<ObservedTown> towns;
};

using TownSamples = std::vector<TownSample>;

TownSamples town_samples(const Dataset& data, const Dataset& national, const TargetYears& targets);

/// A town in one target year.
struct TownComparison {
  ProjectionPeriod period;
  RangeYears years;
  RangePlace place;
  double share_ratio = 0;  ///< The projected share of the county over the actual one.
  Prediction people;       ///< This has the county's error in it too.
};

/// Projects the samples, and compares each town in each target year. Every trend gives the same order.
std::vector<TownComparison> compare_towns(const TownSamples& samples, const Tuning& tuning,
                                          TownTrend trend = TownTrend::damped);

}  // namespace popcast::tools
