#pragma once

#include "popcast/methods/north_carolina_2024/settings.hpp"

namespace popcast::north_carolina {

/// The students, soldiers and prisoners among a county's people at the launch, whose numbers at each age
/// stay as they are. An empty table if it has none to hold.
CohortTable institutional_population(const FitInputs& inputs, const Settings& settings,
                                     const AreaCode& county, const CohortTable& people,
                                     const CohortTable& state);

}  // namespace popcast::north_carolina
