#pragma once

#include "popcast/demography/raking.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast {

/// All of a year's births. Where the total is on record, no pattern by the mother's age is read.
inline double total_births(const FitInputs& inputs, const AreaCode& area, int year) {
  const YearSeries counted = read_yearly_totals(inputs.evidence, area, Measure::births, year, year);
  return counted.empty() ? sum_of(inputs.vital.births(area, year, five_year_ages)) : counted.at(year);
}

}  // namespace popcast
