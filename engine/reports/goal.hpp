#pragma once

#include "popcast/projection/outcome.hpp"
#include "popcast/reports/requests.hpp"

namespace popcast {

/// The fewest whole people a year, on top of the scenario's migration, that reach the target.
Goal seek_goal(const Baseline& baseline, const Scenario& scenario, const GoalRequest& request);

}  // namespace popcast
