#pragma once

#include "popcast/projection/scenario/planner.hpp"

namespace popcast {

/// The town's past shares between which a trend can be measured.
YearSeries shares_for_trend(const Baseline& baseline, const TownShare& town);

/// From its last known share, the town holds it, or goes on by its yearly change between two past years.
void choose_share(Planner& planner, const Change& change);

}  // namespace popcast
