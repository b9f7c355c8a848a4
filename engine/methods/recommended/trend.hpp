#pragma once

#include <vector>

#include "methods/recommended/past.hpp"

// A county's total. A pace is the change in the logarithm of the population over ten years.
namespace popcast::recommended {

/// Death rates fall by this part each year.
inline constexpr double yearly_mortality_decline = 0.01;

/// What every county is measured against.
struct TrendBenchmarks {
  YearSeries nation;                  ///< Its totals, if the national tables have them.
  std::vector<CohortTable> survival;  ///< A fixed standard for the last two periods, the latest first.
};

TrendBenchmarks trend_benchmarks(const Evidence& evidence, int launch, int last_known_year);

/// The change in people living in group quarters over the last ten years, never across two series.
double group_quarters_change(const Evidence& evidence, const AreaCode& area, int last_year);

/// From -0.5 for the smallest county to 0.5 for the largest; 0 at 25,000 people.
double size_signal(double people);

Signals trend_signals(const CountyPast& county, const TrendBenchmarks& benchmarks, double quarters_change);

/// The mean pace of the last years, each counting about half as much as the one after it.
double recent_pace(const YearSeries& totals, const TrendBenchmarks& benchmarks);

/// Growth starts near the recent pace and settles to the lasting one.
struct Trend {
  double lasting = 0;
  double recent = 0;
  double recent_weight = 0;
  double recent_persistence = 0;

  Trend(const CountyPast& county, const TrendTuning& tuning);

  /// The change in log population in the next year. Each call moves on a year.
  double next_year() {
    const double pace = lasting + recent_weight * (recent - lasting);
    recent_weight *= recent_persistence;
    return pace / 10;
  }
};

}  // namespace popcast::recommended
