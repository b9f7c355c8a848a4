#pragma once

#include <set>
#include <string>
#include <vector>

#include "popcast/dataset/dataset.hpp"

namespace popcast {

struct SeriesExtent {
  const Series* series = nullptr;
  std::set<Measure> measures;
  int first_year = 0;
  int last_year = 0;
};

/// Each series that has figures, with what it measures and when.
std::vector<SeriesExtent> series_in(const Dataset& data);

/// Sixteen hexadecimal digits that change whenever anything in either data set does.
std::string fingerprint_of(const Dataset& data, const Dataset& national);

/// The years from which every state of the data set can be launched.
std::vector<int> common_launch_years(const Dataset& data, const Dataset& national);

/// The states, counties and towns that a projection from the newest data has.
std::vector<Area> current_areas(const Dataset& data, const Dataset& national);

}  // namespace popcast
