#pragma once

#include "popcast/methods/common/residual_migration.hpp"

namespace popcast::minnesota {

/// Gives the counties, which have the state's birth and death rates, the migrants with which they add up to
/// the `state` in every cell and year. Each county's size follows a forecast of its total, and its ages its
/// own `migration_rates`.
void share_among_counties(const FitInputs& inputs, const PopulationPath& state,
                          std::span<const CohortTable> migration_rates, std::span<CountyModel> counties);

}  // namespace popcast::minnesota
