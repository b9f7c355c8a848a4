#pragma once

#include "popcast/projection/scenario/planner.hpp"

namespace popcast {

// Changes that add people to a state, county or town, or take them from it.

void add_movers(Planner& planner, const Change& change);
void add_homes(Planner& planner, const Change& change);
void add_students(Planner& planner, const Change& change);
void add_group_quarters(Planner& planner, const Change& change);

/// Only takes note of the count: `settle_towns` meets a county's counts together.
void add_town_count(Planner& planner, const Change& change);

}  // namespace popcast
