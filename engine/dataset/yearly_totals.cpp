#include "popcast/dataset/yearly_totals.hpp"

#include <algorithm>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/vital/event_cells.hpp"

namespace popcast {
namespace {

int last_year_with_people(const Evidence& evidence, const AreaCode& area) {
  int last = 0;
  for (const Observed& record : evidence.records(area, Measure::population))
    last = std::max(last, record.year);
  return last;
}

/// Totals, with the records that each year's came from.
struct SourcedTotals {
  YearSeries totals;
  std::vector<Observed> sources;

  void add_missing_years(const SeriesRun& run, Measure measure) {
    if (run.series().years_pooled > 1) return;
    for (const Observed& record : run.records) {
      if (totals.contains(record.year)) continue;
      auto total = total_of(*record.cells);
      if (!total && measure == Measure::births && run.series().is_own())
        total = total_of_births(*record.cells);
      if (!total) continue;
      totals[record.year] = *total;
      if (record.log != nullptr) sources.push_back(record);
    }
  }

  void add_missing_years(SourcedTotals other) {
    for (const Observed& record : other.sources) {
      if (other.totals.contains(record.year) && !totals.contains(record.year)) sources.push_back(record);
    }
    totals.merge(other.totals);
  }
};

SourcedTotals sourced_totals(const Evidence& evidence, const AreaCode& area, Measure measure);

/// In each year for which every county has a total, leaving aside any that had been merged away by then.
SourcedTotals sum_over_counties(const Evidence& evidence, const AreaCode& state, Measure measure) {
  const std::vector<AreaCode> counties = evidence.children(state);
  std::vector<YearSeries> totals;
  SourcedTotals sum;
  for (const AreaCode& county : counties) {
    SourcedTotals part = sourced_totals(evidence, county, measure);
    for (const auto& [year, total] : part.totals) sum.totals[year] += total;
    sum.sources.insert(sum.sources.end(), part.sources.begin(), part.sources.end());
    totals.push_back(std::move(part.totals));
  }
  if (std::all_of(totals.begin(), totals.end(),
                  [&](const YearSeries& one) { return one.size() == sum.totals.size(); }))
    return sum;

  std::vector<int> last_years(counties.size());
  for (std::size_t index = 0; index < counties.size(); ++index)
    last_years[index] = last_year_with_people(evidence, counties[index]);
  const int latest = *std::max_element(last_years.begin(), last_years.end());
  for (std::size_t index = 0; index < counties.size(); ++index) {
    std::erase_if(sum.totals, [&](const auto& entry) {
      const bool was_merged_away = last_years[index] + 1 < std::min(entry.first, latest);
      return !totals[index].contains(entry.first) && !was_merged_away;
    });
  }
  return sum;
}

SourcedTotals sourced_totals(const Evidence& evidence, const AreaCode& area, Measure measure) {
  const std::vector<Observed> records = evidence.records(area, measure);
  const std::vector<SeriesRun> runs = runs_by_precedence(records, evidence.known_until());
  SourcedTotals found;
  for (const SeriesRun& run : runs) {
    if (run.series().is_own()) found.add_missing_years(run, measure);
  }
  // Counties come before the state's published row, which knows nothing of a user's changes to them.
  if (area != nation_code && evidence.area(area).level == Level::state)
    found.add_missing_years(sum_over_counties(evidence, area, measure));
  for (const SeriesRun& run : runs) {
    if (!run.series().is_own()) found.add_missing_years(run, measure);
  }
  return found;
}

}  // namespace

YearSeries yearly_totals(const Evidence& evidence, const AreaCode& area, Measure measure) {
  return sourced_totals(evidence, area, measure).totals;
}

Provenance yearly_totals_from(const Evidence& evidence, const AreaCode& area, Measure measure) {
  Provenance from;
  if (evidence.log() == nullptr) return from;
  for (const Observed& record : sourced_totals(evidence, area, measure).sources)
    from.add(record.year, record);
  return from;
}

YearSeries read_yearly_totals(const Evidence& evidence, const AreaCode& area, Measure measure, int first,
                              int last) {
  SourcedTotals found = sourced_totals(evidence, area, measure);
  std::erase_if(found.totals, [&](const auto& entry) { return entry.first < first || entry.first > last; });
  for (const Observed& record : found.sources) {
    if (found.totals.contains(record.year)) record.read();
  }
  return found.totals;
}

}  // namespace popcast
