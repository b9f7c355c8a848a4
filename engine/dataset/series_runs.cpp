#include "dataset/series_runs.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace popcast {

const Cells* SeriesRun::in(int year) const {
  const auto found = std::partition_point(records.begin(), records.end(),
                                          [&](const Observed& record) { return record.year < year; });
  return found != records.end() && found->year == year ? found->cells : nullptr;
}

std::vector<SeriesRun> runs_by_preference(const std::vector<Observed>& records,
                                          std::optional<int> known_until) {
  std::vector<SeriesRun> runs;
  int current = std::numeric_limits<int>::max();
  for (std::size_t first = 0, end = 0; first < records.size(); first = end) {
    while (end < records.size() && records[end].series == records[first].series) ++end;
    runs.push_back({std::span(records).subspan(first, end - first)});
    const int vintage = records[first].series->vintage;
    if (known_until && vintage >= *known_until) current = std::min(current, vintage);
  }
  const auto rank = [&](const SeriesRun& run) {
    const bool is_later = run.vintage() > current;
    // Of two with one vintage, the one with more detail.
    return std::tuple(!run.is_own(), is_later, is_later ? run.vintage() : -run.vintage(),
                      -static_cast<int>(run.records.back().cells->size()), run.records.data());
  };
  std::sort(runs.begin(), runs.end(),
            [&](const SeriesRun& left, const SeriesRun& right) { return rank(left) < rank(right); });
  return runs;
}

}  // namespace popcast
