#pragma once

#include <vector>

#include "popcast/methods/recommended/past.hpp"

namespace popcast::recommended {

/// Each county's yearly steps. Migration is frozen at what brings it to its trend's total and its own ages.
std::vector<CountyModel> county_models(const StatePast& past, const Tuning& tuning, int step_count);

/// The whole fit, for `model.step_count` steps. The tuning is a parameter so that it can be searched for.
void fit_with(const Tuning& tuning, const StatePast& past, Model& model);

}  // namespace popcast::recommended
