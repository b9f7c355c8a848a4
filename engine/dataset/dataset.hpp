#pragma once

#include <map>
#include <string>
#include <vector>

#include "popcast/core/area.hpp"
#include "popcast/dataset/record.hpp"

namespace popcast {

/// Observations of one or more states, each with its series and source.
struct Dataset {
  using Records = std::map<RecordKey, Cells>;

  std::string title;
  std::map<AreaCode, Area> areas;
  std::map<std::string, Series> series;
  std::map<AreaCode, Records> records;

  /// Lists an area, and the parents that its FIPS code implies. A name or centre fills in or replaces.
  void add_area(const Area& area);
  /// Adds a cell in its place, or replaces the one of the same sex and ages.
  void set(const AreaCode& area, const RecordKey& key, const Cell& cell);

  const Area* find_area(const AreaCode& code) const;
  std::vector<AreaCode> states() const;
  std::vector<AreaCode> children(const AreaCode& parent) const;

  bool operator==(const Dataset&) const = default;
};

}  // namespace popcast
