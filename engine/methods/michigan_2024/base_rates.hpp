#pragma once

#include <vector>

#include "popcast/methods/fit.hpp"

namespace popcast::michigan {

inline constexpr AgeGrid ages = single_ages_to_100;

struct Years {
  int first = 0;
  int last = 0;
};

/// The years behind the death rates and the migration: 2015-2019 for the paper's launch in 2022.
Years baseline_years(const FitInputs& inputs);

/// Births per woman and year at ages 15 to 54, smoothed in a county with few women.
std::vector<double> baseline_birth_rates(const FitInputs& inputs, const AreaCode& county,
                                         const CohortTable& launch);

/// Deaths per person and year, smoothed in a county with few people.
CohortTable baseline_death_rates(const FitInputs& inputs, const AreaCode& county, const CohortTable& launch,
                                 Years years);

/// The yearly mean of each age's people less the survivors of the year before, by age at the end of the year.
CohortTable residual_migrants(const FitInputs& inputs, const AreaCode& county, const CohortTable& death_rates,
                              Years years);

}  // namespace popcast::michigan
