#include "popcast/dataset/precedence.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

namespace popcast {

std::vector<std::size_t> order_of_precedence(std::span<const Candidate> candidates,
                                             std::optional<int> cut_off) {
  int current = std::numeric_limits<int>::max();
  for (const Candidate& candidate : candidates) {
    const Series& series = *candidate.series;
    if (cut_off && !series.is_own() && series.vintage >= *cut_off)
      current = std::min(current, series.vintage);
  }
  const auto merit = [&](const Candidate& candidate) {
    const Series& series = *candidate.series;
    const int vintage = series.is_own() ? candidate.last_year : series.vintage;
    const bool was_out = vintage <= current;
    return std::tuple(candidate.reach, series.is_own(), candidate.fullness, !series.is_stand_in(), was_out,
                      was_out ? vintage : -vintage, candidate.cells);
  };
  std::vector<std::size_t> order(candidates.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    const auto one = merit(candidates[left]);
    const auto other = merit(candidates[right]);
    if (one != other) return one > other;
    return std::tie(candidates[left].series->id, left) < std::tie(candidates[right].series->id, right);
  });
  return order;
}

const Cells* SeriesRun::in(int year) const {
  const auto found = std::partition_point(records.begin(), records.end(),
                                          [&](const Observed& record) { return record.year < year; });
  return found != records.end() && found->year == year ? found->cells : nullptr;
}

std::vector<SeriesRun> runs_by_precedence(const std::vector<Observed>& records, std::optional<int> cut_off) {
  std::vector<SeriesRun> runs;
  for (std::size_t first = 0, end = 0; first < records.size(); first = end) {
    while (end < records.size() && records[end].series == records[first].series) ++end;
    runs.push_back({std::span(records).subspan(first, end - first)});
  }
  return by_precedence(std::move(runs), cut_off, [](const SeriesRun& run) {
    return Candidate{&run.series(), run.records.back().year, run.records.back().cells->size()};
  });
}

std::map<int, Observed> winners_by_year(const std::vector<Observed>& records, std::optional<int> cut_off) {
  std::map<int, Observed> winners;
  for (const SeriesRun& run : runs_by_precedence(records, cut_off)) {
    for (const Observed& record : run.records) winners.try_emplace(record.year, record);
  }
  return winners;
}

std::vector<Observed> latest_first(std::vector<Observed> records, std::optional<int> cut_off) {
  return by_precedence(std::move(records), cut_off, [](const Observed& record) {
    return Candidate{record.series, record.year, record.cells->size(), record.year};
  });
}

YearSeries winning_totals(const std::vector<Observed>& records, std::optional<int> cut_off) {
  YearSeries totals;
  for (const SeriesRun& run : runs_by_precedence(records, cut_off)) {
    for (const Observed& record : run.records) {
      if (totals.contains(record.year)) continue;
      if (const auto total = count_of(*record.cells)) totals[record.year] = *total;
    }
  }
  return totals;
}

}  // namespace popcast
