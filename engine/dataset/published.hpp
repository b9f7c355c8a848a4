#pragma once

#include <string>
#include <vector>

#include "popcast/core/year_series.hpp"
#include "popcast/dataset/dataset.hpp"

namespace popcast {

/// The data set's published projections, the newest first.
std::vector<const Series*> published_series(const Dataset& data);

/// A published projection's totals for an area; empty if it has none. A state with no rows is the sum of
/// its counties, in the years that they all have.
YearSeries published_totals(const Dataset& data, const std::string& series, const AreaCode& area);

}  // namespace popcast
