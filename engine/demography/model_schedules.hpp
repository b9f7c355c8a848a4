#pragma once

#include "popcast/core/cohort_table.hpp"

namespace popcast {

// The last resort, for a launch before any national table: smooth curves near the United States of 2000.
// Both are on `single_ages_to_100`.

/// Deaths per person-year. Life expectancy is about 79.5 for women and 74 for men.
const CohortTable& model_death_rates();

/// Births per woman and year, in the female row: two children per woman, at a mean age of about 27.5.
const CohortTable& model_birth_rates();

}  // namespace popcast
