#include <algorithm>

#include "dataset/series_runs.hpp"
#include "dataset/vital_cells.hpp"
#include "dataset/vital_statistics.hpp"

namespace popcast {
namespace {

void add_missing_years(YearSeries& totals, const SeriesRun& run, Measure measure) {
  if (run.series().years_pooled > 1) return;
  for (const Observed& record : run.records) {
    if (totals.contains(record.year)) continue;
    auto total = count_of(*record.cells);
    if (!total && measure == Measure::births && run.is_own()) total = total_of_births(*record.cells);
    if (total) totals[record.year] = *total;
  }
}

/// In each year for which every county has a total, leaving aside any whose population ended earlier.
YearSeries sum_over_counties(const Evidence& evidence, const AreaCode& state, Measure measure) {
  struct County {
    YearSeries totals;
    int last = 0;
  };
  std::vector<County> counties;
  YearSeries sum;
  int latest = 0;
  for (const AreaCode& code : evidence.children(state)) {
    County county{yearly_totals(evidence, code, measure)};
    for (const Observed& record : evidence.records(code, Measure::population)) {
      county.last = std::max(county.last, record.year);
    }
    for (const auto& [year, total] : county.totals) sum[year] += total;
    latest = std::max(latest, county.last);
    counties.push_back(std::move(county));
  }
  std::erase_if(sum, [&](const auto& entry) {
    return std::any_of(counties.begin(), counties.end(), [&](const County& county) {
      const bool was_merged_away = county.last + 1 < std::min(entry.first, latest);
      return !county.totals.contains(entry.first) && !was_merged_away;
    });
  });
  return sum;
}

}  // namespace

YearSeries yearly_totals(const Evidence& evidence, const AreaCode& area, Measure measure) {
  const std::vector<Observed> records = evidence.records(area, measure);
  const std::vector<SeriesRun> runs = runs_by_preference(records, evidence.known_until());
  YearSeries totals;
  for (const SeriesRun& run : runs) {
    if (run.is_own()) add_missing_years(totals, run, measure);
  }
  // Counties come before the state's published row, which knows nothing of a user's changes to them.
  if (area != nation_code && evidence.area(area).level == Level::state) {
    totals.merge(sum_over_counties(evidence, area, measure));
  }
  for (const SeriesRun& run : runs) {
    if (!run.is_own()) add_missing_years(totals, run, measure);
  }
  return totals;
}

}  // namespace popcast
