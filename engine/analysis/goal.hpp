#pragma once

#include "analysis/outcome.hpp"

namespace popcast {

struct GoalRequest {
  AreaCode area;
  int year = 0;
  AgeRange ages = {};                 ///< The people counted.
  std::optional<double> target = {};  ///< The number in the last known year if not given.
  std::string movers = {};            ///< As `Change::ages`.
};

struct Goal {
  bool reachable = false;
  std::string reason;  ///< Why not, when it is not.
  double target = 0;
  double without = 0;
  double extra_people_per_year = 0;
  std::optional<double> net_people_per_year;
  Scenario scenario;  ///< With the answer added, if there is one.
};

/// The fewest whole people a year, on top of the scenario's migration, that reach the target.
Goal seek_goal(const Baseline& baseline, const Scenario& scenario, const GoalRequest& request);

}  // namespace popcast
