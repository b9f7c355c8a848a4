#pragma once

#include "popcast/core/cohort_table.hpp"

namespace popcast {

/// How likely each age is to move, relative to the others: a model migration schedule with a childhood
/// slope and a peak in the early twenties.
CohortTable typical_mobility(AgeGrid grid);

}  // namespace popcast
