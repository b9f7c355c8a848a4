#pragma once

#include "popcast/dataset/history/history.hpp"

namespace popcast {

/// Warns where the user's births or deaths for an area cannot be squared with its population. Migration is
/// measured as what they leave of the population's change, so the fault would come back as movers.
void check_births_and_deaths(const Evidence& evidence, const History& history, const AreaCode& area,
                             Notes& notes);

}  // namespace popcast
