#pragma once

#include "popcast/methods/north_carolina_2024/forecasts.hpp"

namespace popcast::north_carolina {

/// What carries one county's races forward.
struct CountyBasis {
  std::vector<CohortTable> launch;  ///< By race.
  CohortTable held;                 ///< Of all races; empty if nobody is.
  std::vector<StepRates> natural;   ///< By race: survival and fertility, with no movers.
  std::vector<double> child_race;   ///< By race: children of that race for each birth to its mothers.
  CohortTable migration_rates;
  Yearly totals;
  GroupForecasts by_race_and_sex;
};

/// The part of each cell of `people` that is not in `held`; 1 where there is nobody.
CohortTable part_not_held(const CohortTable& people, const CohortTable& held);

/// Each step's migrants are the residual between the survivors and the controlled forecast for their race
/// and sex, spread by age.
CountyModel project_cohorts(const AreaCode& county, const Grouping& races, const CountyBasis& basis,
                            Notes& notes);

}  // namespace popcast::north_carolina
