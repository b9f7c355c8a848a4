#pragma once

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "popcast/projection/unused_inputs.hpp"

namespace popcast {

struct InputRecord {
  const Area* area = nullptr;
  const Dataset::Records* of_area = nullptr;
  const RecordKey* key = nullptr;
  const Series* series = nullptr;
  const Cells* cells = nullptr;
};

/// A run, and what it read.
struct RunReads {
  const Method& method;
  const BasePeriod& base;
  const ReadLog& reads;
  const std::string& match;
  Results results;
  std::map<std::pair<Measure, Level>, std::set<int>> years_read = {};

  /// The first record of the same area and measure that was read and passes `test`.
  template <typename Test>
  const RecordKey* read_beside(const InputRecord& record, Test test) const {
    const Measure measure = record.key->measure;
    for (auto other = record.of_area->lower_bound({measure, "", "", 0});
         other != record.of_area->end() && other->first.measure == measure; ++other) {
      if (reads.contains(&other->second) && test(other->first)) return &other->first;
    }
    return nullptr;
  }

  bool is_own(const RecordKey& key) const {
    const auto series = base.data.series.find(key.series);
    return series != base.data.series.end() && series->second.is_own();
  }

  bool is_hidden(const InputRecord& record) const {
    const bool is_released = record.key->measure == Measure::projection && !record.series->is_own();
    return base.request.launch && (is_released ? record.series->vintage : record.key->year) > base.launch;
  }

  bool is_left_out(const Area& area) const {
    const AreaCode& county = area.level == Level::town ? area.parent : area.code;
    return area.level >= Level::county && std::count(base.counties.begin(), base.counties.end(), county) == 0;
  }
};

/// Why the run did not read the record, and what would.
std::string why_unused(const RunReads& run, const InputRecord& record);

std::string in_a_list(std::vector<std::string> items);

/// "2010, 2015 and 2020-2024".
std::string years_text(const std::set<int>& years);

std::string quoted_title(const Method& method);

}  // namespace popcast
