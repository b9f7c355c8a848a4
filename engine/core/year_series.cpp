#include "popcast/core/year_series.hpp"

#include <algorithm>
#include <iterator>

namespace popcast {

std::optional<double> interpolate(const YearSeries& series, int year) {
  const auto after = series.lower_bound(year);
  if (after == series.end()) return {};
  if (after->first == year) return after->second;
  if (after == series.begin()) return {};
  const auto before = std::prev(after);
  const double along = static_cast<double>(year - before->first) / (after->first - before->first);
  return before->second + along * (after->second - before->second);
}

std::optional<double> interpolate_or_hold(const YearSeries& series, int year) {
  if (series.empty()) return {};
  return interpolate(series, std::clamp(year, series.begin()->first, series.rbegin()->first));
}

std::optional<double> mean_between(const YearSeries& series, int first, int last) {
  double sum = 0;
  int count = 0;
  for (auto entry = series.lower_bound(first); entry != series.end() && entry->first <= last; ++entry) {
    sum += entry->second;
    ++count;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

YearSeries sum_where_complete(const std::vector<YearSeries>& parts) {
  if (parts.empty()) return {};
  YearSeries sum = parts.front();
  for (std::size_t index = 1; index < parts.size(); ++index) {
    std::erase_if(sum, [&](const auto& entry) { return !parts[index].contains(entry.first); });
    for (auto& [year, value] : sum) value += parts[index].at(year);
  }
  return sum;
}

}  // namespace popcast
