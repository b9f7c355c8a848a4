#pragma once

#include <map>
#include <vector>

#include "popcast/projection/baseline.hpp"
#include "popcast/projection/scenario/county_plan.hpp"
#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

/// People by the index of a step, and then of a town. Empty if there are none.
using TownPeople = std::vector<std::vector<double>>;

/// A town's share as its user chose it.
struct ChosenShare {
  int first = 0;  ///< The years whose trend goes on; 0 if the share is held.
  int last = 0;
  YearSeries share;  ///< For the years after the last known one.
};

/// What local knowledge does within one county. Movers from outside it are in its `CountyPlan`.
struct TownPlan {
  TownPeople from_county;  ///< Those who have come from its other towns by the end of the step.
  /// The same people by age, as each step's moves. Empty if there are none.
  std::vector<StepPlan> moves_within;
  TownPeople recounted;  ///< The correction for the towns' own counts that stands at the end of the step.
  std::map<int, ChosenShare> chosen;  ///< By the index of the town.
};

struct Plan {
  std::vector<CountyPlan> counties;       ///< In the order of the model's.
  std::vector<TownPlan> towns;            ///< One for each county.
  std::vector<Change> planning_settings;  ///< They move no people. Smaller areas come first.
  Notes notes;
};

/// Turns a scenario's words into each county's steps; the order of its changes does not matter. Changes to
/// other states of the data set are passed over. Throws `bad_scenario`, naming the change.
Plan plan_scenario(const Baseline& baseline, const Scenario& scenario);

}  // namespace popcast
