#pragma once

#include <array>
#include <map>

#include "popcast/core/area.hpp"

namespace popcast {

/// What IPEDS files tell one another, by each institution's UNITID.
struct Colleges {
  /// Of all students, then of graduate students.
  using DistanceShares = std::array<double, 2>;

  std::map<int, AreaCode> counties;
  /// The share who study wholly at a distance, by year.
  std::map<int, std::map<int, DistanceShares>> distance_shares;
};

}  // namespace popcast
