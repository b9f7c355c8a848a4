#pragma once

#include <map>
#include <optional>
#include <vector>

namespace popcast {

/// One value a year; years may be missing.
using YearSeries = std::map<int, double>;

/// The value in `year`, on a straight line between its neighbours; nothing outside the series.
std::optional<double> interpolate(const YearSeries& series, int year);

/// The same, with the first and last values held beyond the ends; nothing if the series is empty.
std::optional<double> interpolate_or_hold(const YearSeries& series, int year);

/// The mean of the values from `first` to `last`; nothing if there are none.
std::optional<double> mean_between(const YearSeries& series, int first, int last);

/// Adds up several series in the years that they all have.
YearSeries sum_where_complete(const std::vector<YearSeries>& parts);

}  // namespace popcast
