#pragma once

#include <vector>

#include "methods/recommended/past.hpp"

namespace popcast::recommended {

/// Totals follow their trend for this many years past the last known one, as far as that was tested.
inline constexpr int trend_years = 20;

/// Each county's yearly steps. Migration is frozen at what brings it to its trend's total and its own ages.
std::vector<CountyModel> county_models(const StatePast& past, const Tuning& tuning, int step_count);

}  // namespace popcast::recommended
