#pragma once

#include "popcast/projection/scenario/plan.hpp"

namespace popcast {

/// Local knowledge: a town's own count, new homes, an event or yearly movers. People from outside are added
/// to the county's plan too, which must have its steps.
void plan_town_change(const Baseline& baseline, const Change& change, Plan& plan);

}  // namespace popcast
