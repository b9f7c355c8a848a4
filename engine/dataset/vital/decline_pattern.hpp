#pragma once

#include "popcast/core/notes.hpp"
#include "popcast/dataset/evidence.hpp"
#include "popcast/demography/mortality_decline.hpp"

namespace popcast {

/// The user's `mortality_decline` rows for the state, else for the nation; else a pattern estimated from the
/// national life tables up to the launch. A row's `group` names its band of life expectancy, such as "75-80".
DeclinePattern decline_pattern_for(const Evidence& evidence, const AreaCode& state, int launch, Notes& notes);

/// The years whose deaths COVID-19 raised.
inline constexpr int first_pandemic_year = 2020;
inline constexpr int last_pandemic_year = 2022;

}  // namespace popcast
