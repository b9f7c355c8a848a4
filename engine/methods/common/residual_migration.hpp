#pragma once

#include <map>

#include "popcast/methods/fit.hpp"

namespace popcast {

/// People by sex and single age to 100+, in each year that has them.
using PastCohorts = std::map<int, CohortTable>;

/// The area's years from `first` to `last`; where those are fewer than two, its last two on record.
PastCohorts past_cohorts(const FitInputs& inputs, const AreaCode& area, int first, int last);

/// The area's survival over those years.
CohortTable survival_during(const FitInputs& inputs, const AreaCode& area, const PastCohorts& past);

/// Net movers per survivor and year, by age at the start: what is left of each cohort's change after its
/// deaths, pooled over the years. Zeros where there is only one year.
CohortTable pooled_migration_rates(const PastCohorts& past, const CohortTable& survival);

/// Who takes up the gap when migration at `rates` misses a total: ages at which many move, in either
/// direction.
CohortTable adjustment_weights(const CohortTable& rates);

}  // namespace popcast
