#pragma once

#include "popcast/projection/scenario/plan.hpp"

namespace popcast {

/// Sets one age band's rate in the first open step, and keeps the method's trend from there: births and
/// deaths by a factor, moves by a difference. The counties' plans must have their steps.
void plan_age_rate(const Baseline& baseline, const Change& change, const std::vector<int>& counties,
                   Plan& plan);

}  // namespace popcast
