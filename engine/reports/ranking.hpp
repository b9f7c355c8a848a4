#pragma once

#include "popcast/projection/outcome.hpp"

namespace popcast {

struct RankedPlace {
  Area area;
  double start = 0;  ///< In the last known year.
  double end = 0;
  double change = 0;
  double percent_change = 0;
};

/// The state's counties or towns, the fastest growing first.
std::vector<RankedPlace> rank_places(const Outcome& outcome, Level level, int year);

}  // namespace popcast
