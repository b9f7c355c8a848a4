#pragma once

#include "popcast/projection/scenario/planner.hpp"

namespace popcast {

// Changes to the rates of a state or county. The first three add up with others of their kind.

void scale_fertility(Planner& planner, const Change& change);
void lengthen_life(Planner& planner, const Change& change);
void stop_migration(Planner& planner, const Change& change);

// A setting is met by the counties and ages that no earlier setting holds, and follows the method's trend
// from there, so that setting a rate to what it already is changes nothing.

void set_children_per_woman(Planner& planner, const Change& change);
/// Births and deaths are set by a factor, moves by a difference.
void set_age_rate(Planner& planner, const Change& change);

}  // namespace popcast
