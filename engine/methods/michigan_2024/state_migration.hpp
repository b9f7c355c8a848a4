#pragma once

#include <span>

#include "popcast/methods/michigan_2024/base_rates.hpp"

namespace popcast::michigan {

/// The counties' steps come with their residual migrants of `years`. Adjusts those, year by year, to each
/// county's portion of the state's net migration.
void share_state_migration(const FitInputs& inputs, Years years, std::span<CountyModel> counties);

}  // namespace popcast::michigan
