#include "popcast/dataset/evidence.hpp"

#include <limits>
#include <set>

#include "popcast/core/error.hpp"

namespace popcast {
namespace {

template <typename Visit>
void each_record_from(const Dataset& data, const AreaCode& area, Measure measure, const std::string& group,
                      Visit keep_going) {
  const auto records = data.records.find(area);
  if (records == data.records.end()) return;
  auto record = records->second.lower_bound({measure, group, "", std::numeric_limits<int>::min()});
  const Series* series = nullptr;
  for (; record != records->second.end() && record->first.measure == measure; ++record) {
    if (series == nullptr || series->id != record->first.series)
      series = &data.series.at(record->first.series);
    if (!keep_going(record->first, *series, record->second)) return;
  }
}

}  // namespace

bool Evidence::is_known(const RecordKey& key, const Series& series) const {
  const bool dated_by_release = key.measure == Measure::projection && !series.is_own();
  return !known_until_ || (dated_by_release ? series.vintage : key.year) <= *known_until_;
}

std::vector<Observed> Evidence::records(const AreaCode& area, Measure measure,
                                        const std::string& group) const {
  std::vector<Observed> found;
  found.reserve(64);  // A county has a record or two for each of some thirty years.
  for (const Dataset* layer : {data_, national_}) {
    each_record_from(*layer, area, measure, group,
                     [&](const RecordKey& key, const Series& series, const Cells& cells) {
                       if (key.group != group) return false;
                       if (is_known(key, series)) found.push_back({&series, key.year, &cells, log_});
                       return true;
                     });
  }
  return found;
}

std::vector<std::string> Evidence::groups(const AreaCode& area, Measure measure) const {
  std::set<std::string> found;
  for (const Dataset* layer : {data_, national_}) {
    each_record_from(*layer, area, measure, "",
                     [&](const RecordKey& key, const Series& series, const Cells&) {
                       if (!key.group.empty() && is_known(key, series)) found.insert(key.group);
                       return true;
                     });
  }
  return {found.begin(), found.end()};
}

const Area& Evidence::area(const AreaCode& code) const {
  for (const Dataset* layer : {data_, national_}) {
    if (const Area* found = layer->find_area(code)) return *found;
  }
  throw Error(ErrorCode::bad_request, "The data have no area \"", code,
              "\". Their states are: ", join(data_->states()), ".");
}

std::vector<AreaCode> Evidence::children(const AreaCode& parent) const {
  std::vector<AreaCode> codes = data_->children(parent);
  std::erase_if(codes, [&](const AreaCode& code) {
    bool found = false;
    each_record_from(*data_, code, Measure::population, "",
                     [&](const RecordKey& key, const Series& series, const Cells&) {
                       found = key.group.empty() && is_known(key, series);
                       return !found && key.group.empty();
                     });
    return !found;
  });
  return codes;
}

}  // namespace popcast
