#pragma once

#include "popcast/dataset/evidence.hpp"

namespace popcast::recommended {

/// The launch's children were estimated from the births known then. Where a newer vintage has revised a
/// year's births, the difference is added to those born in that year. Returns whether any cohort changed.
bool add_revised_births(CohortTable& people, const Evidence& evidence, const AreaCode& area, int launch);

}  // namespace popcast::recommended
