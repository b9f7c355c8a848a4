#pragma once

#include <vector>

#include "popcast/dataset/movers/college.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast::maine_2021 {

/// Births per woman over a step: five times the mean yearly rate, averaged with the next age group's.
std::vector<double> operational_birth_rates(const FitInputs& inputs, const AreaCode& county, int years);

/// The chance of living one year: one less mean deaths over the population of the period's middle year.
CohortTable one_year_survival(const FitInputs& inputs, const AreaCode& county, int years);

/// The chance of living five years, averaged with the next age group's. The open group keeps its own.
CohortTable operational_survival(const CohortTable& one_year);

/// The sexes split as children under five have on average; a baby lives through half of the step.
NewbornRates newborn_rates(const FitInputs& inputs, const AreaCode& county, int years,
                           const CohortTable& one_year);

/// Five-year chances, by age at the start of a step.
struct MigrationRates {
  CohortTable in;   ///< That someone elsewhere in the nation moves to the county.
  CohortTable out;  ///< That a survivor who is not a student leaves it.
};

/// Takes students' moves out of a year's movers, and divides five years of the rest by those at risk.
MigrationRates non_college_migration_rates(const CollegeCounty& county, const Movers& movers,
                                           const CohortTable& nation, Notes& notes);

}  // namespace popcast::maine_2021
