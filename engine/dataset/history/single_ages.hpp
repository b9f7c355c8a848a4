#pragma once

#include "popcast/dataset/history/timeline.hpp"

namespace popcast {

/// One of the timeline's years on `single_ages_to_100`, adding up to its five-year groups. Where the year has
/// only wider groups, a nearby year with single ages lends them its shape.
CohortTable single_ages_in(const Timeline& timeline, int year, const CohortTable& oldest_shape);

/// That nearby year's record; null if none is needed, or there is none.
const Observed* lender_of_single_ages(const Timeline& timeline, int year);

}  // namespace popcast
