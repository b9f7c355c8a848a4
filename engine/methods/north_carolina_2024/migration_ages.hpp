#pragma once

#include "popcast/methods/north_carolina_2024/settings.hpp"

namespace popcast::north_carolina {

/// The county's past rates of net migration, by age at the start of a year: a user's own where there are
/// any, else what is left of each cohort's change. `not_held` is the part of each cell that moves.
CohortTable migration_by_age(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                             const CohortTable& not_held);

}  // namespace popcast::north_carolina
