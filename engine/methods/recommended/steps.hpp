#pragma once

#include <vector>

#include "methods/recommended/past.hpp"

namespace popcast::recommended {

/// Each county's yearly steps. Migration is frozen at what brings it to its trend's total and its own ages.
std::vector<CountyModel> county_models(const StatePast& past, const Tuning& tuning, int step_count);

}  // namespace popcast::recommended
