#pragma once

#include <span>

#include "popcast/reports/backtest_scores.hpp"
#include "tools/launch.hpp"

namespace popcast::tools {

/// The estimates of 2011-2019 were never corrected by a census, so they are no truth; those of 2001-2009
/// were, so a launch in them would know its future.
inline const TargetYears county_target_years{
    {2000, {2002, 2005, 2010, 2020}}, {2010, {2020, 2024}}, {2015, {2020, 2024}}, {2021, {2022, 2024}}};

/// A launch, and what became of its counties.
struct CountySample {
  Launch launch;
  std::map<int, std::vector<CohortTable>> actual;  ///< By target year, in the order of the counties.
};

using CountySamples = std::vector<CountySample>;

/// For every state and launch year. Throws if a county has no ages in a target year.
CountySamples county_samples(const Dataset& data, const Dataset& national, const TargetYears& targets);

/// A county or a state in one target year.
struct Comparison {
  Level level = Level::county;
  ProjectionPeriod period;
  double launch_population = 0;
  std::array<Prediction, range_bands.size()> bands{};
  double age_sex_error = 0;
};

using Comparisons = std::vector<Comparison>;

/// Projects the sample, and compares each county and the state in each target year.
Comparisons compare(const CountySample& sample, const Tuning& tuning);

/// Which comparisons are scored, and on which of the `range_bands`.
struct Selection {
  Level level = Level::county;
  std::optional<std::size_t> size_class = {};
  std::size_t band = 0;
};

ScoreStatistics summarise(const Comparisons& comparisons, std::span<const ProjectionPeriod> periods,
                          const Selection& selection = {});

}  // namespace popcast::tools
