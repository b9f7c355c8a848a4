#pragma once

#include "popcast/projection/outcome.hpp"

namespace popcast {

struct RankedPlace {
  Area area;         ///< For a city in several counties, its largest part.
  double start = 0;  ///< In the last known year.
  double end = 0;
  double change = 0;
  double percent_change = 0;
  std::vector<AreaCode> parts;  ///< The areas that its figures add up.
};

/// The state's counties or towns, the fastest growing first. A city in several counties is one place.
std::vector<RankedPlace> rank_places(const Outcome& outcome, Level level, int year);

}  // namespace popcast
