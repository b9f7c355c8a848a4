#pragma once

#include <array>
#include <span>
#include <vector>

#include "popcast/demography/cohort_step.hpp"

namespace popcast {

// Death rates are deaths per person-year, on any grid. Zero is allowed; in the open group it counts as
// `least_open_death_rate`, or nobody would ever die.

inline constexpr double least_open_death_rate = 0.05;

/// The years that a newborn can expect to live in each age group: the life table's L column, with l0 = 1.
CohortTable years_lived(const CohortTable& death_rates);

/// At birth. For both sexes, the mean over newborns.
double life_expectancy(const CohortTable& death_rates, Sex sex = Sex::both);
double life_expectancy(std::span<const double> death_rates, AgeGrid grid);

/// Sets `survival` and `newborn.survival`. The last two groups survive together, as they end together.
void set_survival(StepRates& rates, const CohortTable& death_rates);

/// A step with no migration, from yearly rates on one grid.
StepRates natural_change(std::span<const double> birth_rates, const CohortTable& death_rates);

/// The total fertility rate, from births per woman and year.
double children_per_woman(std::span<const double> birth_rates, AgeGrid grid);

/// A cohort spends half of a step in the next group, so its rate is the mean of the two. The last keeps its
/// own.
void average_with_next_group(std::span<double> rates);

}  // namespace popcast
