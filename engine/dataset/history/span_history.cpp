#include "popcast/dataset/history/span_history.hpp"

#include <algorithm>

#include "popcast/core/text.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast {
namespace {

bool series_begins_within(const Evidence& evidence, const AreaCode& area, int first, int last) {
  const std::vector<Observed> records = evidence.records(area, Measure::population);
  const std::vector<SeriesRun> runs = runs_by_precedence(records, {});
  return std::any_of(runs.begin(), runs.end(), [&](const SeriesRun& run) {
    return run.records.size() > 1 && run.records.front().year >= first && run.records.front().year <= last;
  });
}

}  // namespace

History history_of_span(const Evidence& evidence, const History& to_launch, const AreaCode& state, int last,
                        Notes& notes) {
  // A year without ages is interpolated, which takes the next year that has them.
  const std::vector<int> years = to_launch.years_with_ages(state);
  const auto end = std::lower_bound(years.begin(), years.end(), last);
  if (end == years.begin() || end == years.end() || *end >= to_launch.launch()) return to_launch;

  bool has_later_series = false;
  bool ends_at_break = false;
  for (const AreaCode& area : projected_areas(evidence, state, to_launch.launch())) {
    if (!series_begins_within(evidence, area, *end, to_launch.launch())) continue;
    has_later_series = true;
    ends_at_break = ends_at_break || series_begins_within(evidence, area, *end, *end);
    notes.remark("span_as_published"_code,
                 concat("Rates from the years up to ", *end,
                        " use those years' population with no adjustment to the newer series, as that would "
                        "turn a census correction into migration."),
                 area);
  }
  if (!has_later_series) return to_launch;
  // In a census year both series have a figure, and the span belongs to the one that ends there.
  return {ends_at_break ? evidence.as_of(*end) : evidence, *end, notes};
}

}  // namespace popcast
