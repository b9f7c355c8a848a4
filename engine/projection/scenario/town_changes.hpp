#pragma once

#include "popcast/projection/scenario/planner.hpp"

namespace popcast {

/// The last stage of a plan, which needs all of a county's changes at once: no town loses more people than it
/// has, and every town's own count is met.
void settle_towns(Planner& planner);

}  // namespace popcast
