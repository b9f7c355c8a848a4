#pragma once

#include "popcast/methods/common/residual_migration.hpp"

// The counties come with the state's birth and death rates, and leave with their own levels of them. In every
// year their births, their deaths and their people of each age add up to the state's.
namespace popcast::minnesota {

/// A year's births, to the mean of the women at its start and end.
double births_between(const StepRates& rates, const CohortTable& start, const CohortTable& end);

/// The counties of the zero-migration series.
void share_births_and_deaths(const FitInputs& inputs, std::span<CountyModel> counties);

/// Gives the counties the migrants with which they add up to the `state`. Each county's size follows a
/// forecast of its total, and its ages its own `migration_rates`.
void share_among_counties(const FitInputs& inputs, const PopulationPath& state,
                          std::span<const CohortTable> migration_rates, std::span<CountyModel> counties);

}  // namespace popcast::minnesota
