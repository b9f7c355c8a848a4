#pragma once

#include "popcast/demography/cohort_step.hpp"

namespace popcast {

/// The net movers, by age at the end, of a step from `start` in which there are `births`. As `migrants`, with
/// no rates of migration, they give the same step. `rates.migration_rate` must not be null.
void count_net_movers(const CohortTable& start, double births, const StepRates& rates, CohortTable& movers);

}  // namespace popcast
