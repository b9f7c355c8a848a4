#pragma once

#include "tools/county_samples.hpp"
#include "tools/town_samples.hpp"

namespace popcast::tools {

/// Fits a county's and a state's curve for one of the `range_bands` to these past errors. The band of all
/// ages sets `estimated_year` too, so it comes first.
void fit_band_ranges(const Comparisons& comparisons, std::size_t band, RangeTuning& ranges);

/// Everything but towns, each part from its own periods among these samples.
Tuning tune_counties_and_ranges(const CountySamples& samples);

/// The curve within which lie eight in ten errors in these towns' shares of their counties.
RangeCurve fit_share_range(const std::vector<TownComparison>& towns, double estimated_year);

}  // namespace popcast::tools
