#pragma once

#include "popcast/demography/raking.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast {

/// All of a year's births or deaths. Where the total is on record, no pattern by age is read.
inline double total_events(const FitInputs& inputs, const AreaCode& area, Measure measure, int year) {
  const YearSeries counted = read_yearly_totals(inputs.evidence, area, measure, year, year);
  if (!counted.empty()) return counted.at(year);
  return measure == Measure::births ? sum_of(inputs.vital.births(area, year, five_year_ages))
                                    : inputs.vital.deaths(area, year, five_year_ages).total();
}

}  // namespace popcast
