#pragma once

#include "popcast/core/year_series.hpp"
#include "popcast/dataset/provenance.hpp"

namespace popcast {

/// The observed all-ages total of a flow (births, deaths, net migration) or a stock (group quarters) in each
/// year that has one, each year from the best series. A state with no rows is the sum of its counties.
YearSeries yearly_totals(const Evidence& evidence, const AreaCode& area, Measure measure);

/// The same from `first` to `last`, for totals that enter the result: see `Observed::read`.
YearSeries read_yearly_totals(const Evidence& evidence, const AreaCode& area, Measure measure, int first,
                              int last);

/// The records of each year's total, for a reader that marks the years one by one.
Provenance yearly_totals_from(const Evidence& evidence, const AreaCode& area, Measure measure);

}  // namespace popcast
