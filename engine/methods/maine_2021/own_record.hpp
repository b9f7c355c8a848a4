#pragma once

#include <vector>

#include "popcast/methods/maine_2021/rates.hpp"

namespace popcast::maine_2021 {

/// What moves a county's residents through a step, by age at its start.
struct CountyRates {
  const CollegeCounty* county = nullptr;
  StepRates step;
  MigrationRates migration;
  CohortTable from_pattern;  ///< 1 where the movers are the state's pattern, else 0.
};

/// The state's ages of movers know nothing of a county's barracks, prison or lack of a college. This tries
/// the rates on each county's past, and shifts migration among the cohorts by how much more they missed there
/// than in the state. A county's net migration stays as it was, and so do the cohorts whose movers are on
/// record.
void follow_own_record(const FitInputs& inputs, const CohortTable& nation,
                       std::vector<CountyRates>& counties);

}  // namespace popcast::maine_2021
