#pragma once

#include <map>

#include "popcast/core/area.hpp"
#include "popcast/core/year_series.hpp"
#include "popcast/dataset/record.hpp"

namespace popcast {

using TownCounts = std::map<AreaCode, YearSeries>;

/// One series' figures for a county and its towns.
struct TownSeries {
  const Series* series = nullptr;
  TownCounts towns;
  YearSeries sums;
  YearSeries county;

  /// Its last year up to `year`, or 0.
  int last_year_by(int year) const {
    const auto after = sums.upper_bound(year);
    return after == sums.begin() ? 0 : std::prev(after)->first;
  }
  bool lists(const AreaCode& town, int year) const {
    return towns.contains(town) && towns.at(town).contains(year);
  }
};

}  // namespace popcast
