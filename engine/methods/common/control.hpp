#pragma once

#include <functional>
#include <optional>
#include <span>

#include "popcast/methods/model.hpp"

namespace popcast {

// Controlling is done once, while fitting: the gap to the outside figure is written into each step's
// `migrants` and stays there. A scenario then moves the total instead of being cancelled by migration.

/// Given a step (from 0) and its uncontrolled result less the held people, changes that to what it must be.
using CohortTarget = std::function<void(int step, CohortTable& residents)>;

void control_to_cohorts(PopulationModel& model, const CohortTarget& target);

/// Makes each step end at its total, held people included; steps with no total are left alone. The gap is
/// spread in proportion to people times `mobility`. Returns false if a total was below the held people.
bool control_to_totals(PopulationModel& model, std::span<const std::optional<double>> totals,
                       const CohortTable& mobility);

/// Adds `change` people in proportion to people times `mobility`, and never takes a cell below zero.
void spread_change(CohortTable& people, double change, const CohortTable& mobility);

}  // namespace popcast
