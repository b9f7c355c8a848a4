#pragma once

#include <span>
#include <vector>

#include "popcast/core/cohort_table.hpp"

// Prisoners, soldiers and the like are replaced by others of the same age. The data do not name them, but
// they show as a surplus of one sex.
namespace popcast::recommended {

/// Men per woman at each age where nobody moves, on the grid of `death_rates`.
std::vector<double> natural_sex_ratios(const CohortTable& death_rates);

/// The people of each five-year group who are in surplus over the other sex, as far as that exceeds chance.
CohortTable surplus_in_groups(const CohortTable& groups, std::span<const double> natural_ratios);

/// The same by single age.
CohortTable surplus_by_age(const CohortTable& people, std::span<const double> natural_ratios);

/// Moves each single age a year's way toward the natural ratio, and keeps its total. Chance differences
/// between the sexes' past moves would otherwise add up over a cohort's life.
void balance_sexes(CohortTable& people, std::span<const double> natural_ratios);

}  // namespace popcast::recommended
