#include "popcast/dataset/published.hpp"

#include <algorithm>
#include <set>

namespace popcast {

std::vector<const Series*> published_series(const Dataset& data) {
  std::set<std::string> ids;
  for (const auto& [area, records] : data.records) {
    auto record = records.lower_bound({Measure::projection, "", "", 0});
    for (; record != records.end() && record->first.measure == Measure::projection; ++record) {
      if (area != nation_code && record->first.group.empty()) ids.insert(record->first.series);
    }
  }
  std::vector<const Series*> found;
  found.reserve(ids.size());
  for (const std::string& id : ids) found.push_back(&data.series.at(id));
  // These stand side by side and none wins: a user's own is not thereby the official one.
  std::stable_sort(found.begin(), found.end(),
                   [](const Series* one, const Series* other) { return one->vintage > other->vintage; });
  return found;
}

YearSeries published_totals(const Dataset& data, const std::string& series, const AreaCode& area) {
  YearSeries totals;
  if (const auto records = data.records.find(area); records != data.records.end()) {
    for (auto record = records->second.lower_bound({Measure::projection, "", series, 0});
         record != records->second.end(); ++record) {
      const RecordKey& key = record->first;
      if (key.measure != Measure::projection || !key.group.empty() || key.series != series) break;
      if (const auto total = count_of(record->second)) totals[key.year] = *total;
    }
  }
  const Area* place = data.find_area(area);
  if (!totals.empty() || place == nullptr || place->level != Level::state) return totals;
  std::vector<YearSeries> counties;
  for (const AreaCode& county : data.children(area))
    counties.push_back(published_totals(data, series, county));
  return sum_where_complete(counties);
}

}  // namespace popcast
