#include "popcast/dataset/yearly_totals.hpp"

#include <algorithm>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/vital/event_cells.hpp"

namespace popcast {
namespace {

void add_missing_years(YearSeries& totals, const SeriesRun& run, Measure measure) {
  if (run.series().years_pooled > 1) return;
  for (const Observed& record : run.records) {
    if (totals.contains(record.year)) continue;
    auto total = total_of(*record.cells);
    if (!total && measure == Measure::births && run.series().is_own()) total = total_of_births(*record.cells);
    if (total) totals[record.year] = *total;
  }
}

int last_year_with_people(const Evidence& evidence, const AreaCode& area) {
  int last = 0;
  for (const Observed& record : evidence.records(area, Measure::population))
    last = std::max(last, record.year);
  return last;
}

/// In each year for which every county has a total, leaving aside any that had been merged away by then.
YearSeries sum_over_counties(const Evidence& evidence, const AreaCode& state, Measure measure) {
  const std::vector<AreaCode> counties = evidence.children(state);
  std::vector<YearSeries> totals;
  YearSeries sum;
  for (const AreaCode& county : counties) {
    totals.push_back(yearly_totals(evidence, county, measure));
    for (const auto& [year, total] : totals.back()) sum[year] += total;
  }
  if (std::all_of(totals.begin(), totals.end(),
                  [&](const YearSeries& one) { return one.size() == sum.size(); }))
    return sum;

  std::vector<int> last_years(counties.size());
  for (std::size_t index = 0; index < counties.size(); ++index)
    last_years[index] = last_year_with_people(evidence, counties[index]);
  const int latest = *std::max_element(last_years.begin(), last_years.end());
  for (std::size_t index = 0; index < counties.size(); ++index) {
    std::erase_if(sum, [&](const auto& entry) {
      const bool was_merged_away = last_years[index] + 1 < std::min(entry.first, latest);
      return !totals[index].contains(entry.first) && !was_merged_away;
    });
  }
  return sum;
}

}  // namespace

YearSeries yearly_totals(const Evidence& evidence, const AreaCode& area, Measure measure) {
  const std::vector<Observed> records = evidence.records(area, measure);
  const std::vector<SeriesRun> runs = runs_by_precedence(records, evidence.known_until());
  YearSeries totals;
  for (const SeriesRun& run : runs) {
    if (run.series().is_own()) add_missing_years(totals, run, measure);
  }
  // Counties come before the state's published row, which knows nothing of a user's changes to them.
  if (area != nation_code && evidence.area(area).level == Level::state) {
    totals.merge(sum_over_counties(evidence, area, measure));
  }
  for (const SeriesRun& run : runs) {
    if (!run.series().is_own()) add_missing_years(totals, run, measure);
  }
  return totals;
}

}  // namespace popcast
