#pragma once

#include "popcast/projection/scenario/planner.hpp"

namespace popcast {

/// Replaces the method's migration by a past period's, in number and by age, in each county that has no
/// period of its own yet.
void repeat_past_migration(Planner& planner, const Change& change);

}  // namespace popcast
