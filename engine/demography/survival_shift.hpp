#pragma once

#include "popcast/demography/cohort_step.hpp"

namespace popcast {

/// Life expectancy at birth as a step's own survival ratios imply it: the size of the population that one
/// birth a year would sustain.
double implied_life_expectancy(const CohortTable& survival, const NewbornRates& newborn, Sex sex);

/// Lengthens or shortens life by multiplying the odds of dying at every age by one factor for each sex.
/// Keep one for a population's successive steps: each search starts where the last ones point.
class SurvivalShift {
 public:
  void add_years(double years, CohortTable& survival, NewbornRates& newborn);

 private:
  std::array<double, 2> factor_{1, 1};
  std::array<double, 2> factor_before_{1, 1};
};

}  // namespace popcast
