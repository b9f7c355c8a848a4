#include "analysis/published.hpp"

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
  for (const std::string& id : ids) {
    const Series* series = &data.series.at(id);
    const auto older = [&](const Series* other) { return other->vintage < series->vintage; };
    found.insert(std::find_if(found.begin(), found.end(), older), series);
  }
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
