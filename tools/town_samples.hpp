#pragma once

#include "popcast/towns/history.hpp"
#include "tools/launch.hpp"

namespace popcast::tools {

/// Maine's. The launches of 2015 and 2018 see Vintage 2018, which knew nothing of the 2020 census.
inline const TargetYears town_target_years{
    {2000, {2010, 2020}}, {2010, {2020, 2025}}, {2015, {2025}}, {2018, {2025}}, {2020, {2025}}};

/// A bundled state on which towns are judged.
struct TownState {
  const char* id;
  TargetYears targets;
  bool is_tuned_on = false;
};

/// Minnesota's launches between censuses see estimates that were not revised to meet the next one.
inline const std::vector<TownState> town_states{
    {"maine", town_target_years, true},
    {"minnesota",
     {{2000, {2010}}, {2005, {2010, 2020}}, {2010, {2020}}, {2015, {2020}}, {2020, {2024}}},
     true},
    {"michigan", {{2010, {2020}}, {2020, {2024}}}},
    {"north-carolina", {{2010, {2020}}, {2020, {2024}}}}};

/// A town that had people at the launch and a figure of its own in a target year.
struct ObservedTown {
  int county = 0;      ///< Its county's index in the model.
  int index = 0;       ///< Its own among the county's towns.
  TownHistory actual;  ///< With shares for those target years alone.
};

/// A launch, and what became of its towns.
struct TownSample {
  Launch launch;
  std::vector<int> target_years;
  std::vector<ObservedTown> towns;
  std::vector<std::vector<TownHistory>> histories;  ///< Each county's, as known at the launch.
};

using TownSamples = std::vector<TownSample>;

TownSamples town_samples(const Dataset& data, const Dataset& national, const TargetYears& targets);

/// Those of the states that are tuned on.
TownSamples town_tuning_samples(const Dataset& national);

/// The same for one state. Its data are read once, and kept.
TownSamples town_samples(const TownState& state, const Dataset& national);

/// The sum of the towns' absolute errors in log share. It is quick, since no county is projected.
double share_loss(const TownSamples& samples, const TownTuning& tuning);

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
