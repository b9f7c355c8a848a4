#include "popcast/dataset/dataset.hpp"

#include <algorithm>
#include <tuple>

namespace popcast {

void Dataset::add_area(const Area& area) {
  const auto [entry, is_new] = areas.try_emplace(area.code, area);
  if (!is_new) {
    if (!area.name.empty()) entry->second.name = area.name;
    if (area.centre) entry->second.centre = area.centre;
    if (!area.kind.empty()) entry->second.kind = area.kind;
    if (!area.other_counties.empty()) entry->second.other_counties = area.other_counties;
  }
  if (area.parent.empty() || areas.contains(area.parent)) return;
  if (const auto parent = area_from_fips(area.parent)) add_area(*parent);
}

void Dataset::set(const AreaCode& area, const RecordKey& key, const Cell& cell) {
  Cells& cells = records[area][key];
  const auto place = std::partition_point(cells.begin(), cells.end(), [&](const Cell& other) {
    return std::tie(other.sex, other.ages) < std::tie(cell.sex, cell.ages);
  });
  if (place != cells.end() && place->sex == cell.sex && place->ages == cell.ages) {
    *place = cell;
  } else {
    cells.insert(place, cell);
  }
}

const Area* Dataset::find_area(const AreaCode& code) const {
  const auto found = areas.find(code);
  return found == areas.end() ? nullptr : &found->second;
}

std::vector<AreaCode> Dataset::states() const {
  std::vector<AreaCode> codes;
  for (const auto& [code, area] : areas) {
    if (area.level == Level::state) codes.push_back(code);
  }
  return codes;
}

std::vector<AreaCode> Dataset::children(const AreaCode& parent) const {
  std::vector<AreaCode> codes;
  for (const auto& [code, area] : areas) {
    if (area.parent == parent) codes.push_back(code);
  }
  return codes;
}

}  // namespace popcast
