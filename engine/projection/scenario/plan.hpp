#pragma once

#include <vector>

#include "popcast/projection/baseline.hpp"
#include "popcast/projection/scenario/county_plan.hpp"
#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

/// People whom local knowledge adds to a town, or takes from it, in one step.
struct TownMove {
  int county = 0;
  int town = 0;
  int step = 0;
  double people = 0;
  Origin origin = Origin::outside;
};

struct Plan {
  std::vector<CountyPlan> counties;  ///< In the order of the model's.
  std::vector<TownMove> towns;
  Notes notes;
};

/// Turns a scenario's words into each county's steps. Changes to other states of the data set are passed
/// over. Throws `bad_scenario`, naming the change.
Plan plan_scenario(const Baseline& baseline, const Scenario& scenario);

}  // namespace popcast
