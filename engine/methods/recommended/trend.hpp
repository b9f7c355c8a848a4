#pragma once

#include <vector>

#include "popcast/dataset/provenance.hpp"
#include "popcast/methods/recommended/past.hpp"

// A county's total. A pace is the change in the logarithm of the population over ten years.
namespace popcast::recommended {

/// Death rates fall by this part each year.
inline constexpr double yearly_mortality_decline = 0.01;

/// No older total shapes a county's trend.
inline constexpr int long_trend_years = 20;

/// What every county is measured against.
struct TrendBenchmarks {
  YearSeries nation;                  ///< Its totals, if the national tables have them.
  std::vector<CohortTable> survival;  ///< A fixed standard for the last two periods, the latest first.
  Provenance nation_from = {};
};

TrendBenchmarks trend_benchmarks(const Evidence& evidence, int launch, int last_known_year);

/// The change in people living in group quarters over the last ten years, never across two series.
double group_quarters_change(const Evidence& evidence, const AreaCode& area, int last_year);

/// From -0.5 for the smallest county to 0.5 for the largest; 0 at 25,000 people.
double size_signal(double people);

Signals trend_signals(const CountyPast& county, const TrendBenchmarks& benchmarks, double quarters_change);

/// The mean pace of the last years, each counting about half as much as the one after it.
double recent_pace(const YearSeries& totals, const TrendBenchmarks& benchmarks);

/// A county's total in each year after the launch, in turn. It is the observed one while there is one. For
/// ten years more, growth starts near the recent pace and settles to the lasting one. After that the last
/// rate of migration carries on, less a growing part of the last growth, and births and deaths decide the
/// rest.
class TotalPath {
 public:
  TotalPath(const CountyPast& county, int launch, const TrendTuning& tuning);

  /// `flows` are the year's births and deaths among the `people` who began it.
  double next(double people, const Components& flows);

 private:
  const CountyPast& county_;
  int year_;
  double lasting_pace_;
  double recent_weight_;
  double recent_persistence_;
  double migration_rate_ = 0;
  double fading_growth_ = 0;
};

}  // namespace popcast::recommended
