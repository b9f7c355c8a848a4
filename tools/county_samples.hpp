#pragma once

#include <functional>
#include <span>

#include "popcast/reports/backtest_scores.hpp"
#include "tools/launch.hpp"

namespace popcast::tools {

/// What the central projection is tuned on. The estimates of 2011-2019 were never corrected by a census, so
/// they are no truth; those of 2001-2009 were, so a launch in them would know its future. The 1990s are left
/// out because they make it worse in both other decades.
inline const TargetYears central_target_years{
    {2000, {2002, 2005, 2010, 2020}}, {2010, {2020, 2024}}, {2015, {2020, 2024}}, {2021, {2022, 2024}}};

/// What the ranges are fitted on. The launch of 2019 shows how far estimates drift from their census. No
/// census has yet judged one of 2021.
inline const TargetYears range_target_years{{1990, {1992, 1995, 2000, 2010}},
                                            {2000, {2002, 2005, 2010, 2020}},
                                            {2010, {2020, 2024}},
                                            {2015, {2020, 2024}},
                                            {2019, {2020}}};

/// A launch, and what became of its counties.
struct CountySample {
  Launch launch;
  std::map<int, std::vector<CohortTable>> actual;  ///< By target year, in the order of the counties.
};

using CountySamples = std::vector<CountySample>;

/// For every state and launch year. Throws if a county has no ages in a target year.
CountySamples county_samples(const Dataset& data, const Dataset& national, const TargetYears& targets);

/// The samples with only the periods that `keeps`.
CountySamples with_periods(CountySamples samples, const std::function<bool(ProjectionPeriod)>& keeps);

/// A county or a state in one target year.
struct Comparison {
  AreaCode state;
  Level level = Level::county;
  ProjectionPeriod period;
  RangeYears years;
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
