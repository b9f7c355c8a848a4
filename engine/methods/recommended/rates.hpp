#pragma once

#include <map>
#include <vector>

#include "popcast/methods/recommended/past.hpp"

namespace popcast::recommended {

/// Each step's survival. Counties of nearly the same mortality share their tables.
class SurvivalOutlook {
 public:
  SurvivalOutlook(const StatePast& past, int step_count) : past_(past), step_count_(step_count) {}

  const std::vector<StepRates>& steps(double mortality_level);

 private:
  const StatePast& past_;
  int step_count_;
  std::map<long, std::vector<StepRates>> by_level_;
};

/// A population's rates, before its total is set.
struct CountyRates {
  double fertility_level = 1;
  CohortTable
      arrivals;  ///< Net gains, as factors. They are frozen as people, so an edit does not multiply them.
  CohortTable turnover;
  CohortTable surplus;  ///< Those of the launch who are held at their ages.
  std::vector<StepRates> steps;
};

/// With no births on record, fertility is drawn toward `wider_fertility_level`.
CountyRates county_rates(const CountyPast& county, const StatePast& past, const AgeTuning& tuning,
                         SurvivalOutlook& outlook, double wider_fertility_level);

}  // namespace popcast::recommended
