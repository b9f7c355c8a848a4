#pragma once

#include <vector>

#include "popcast/methods/model.hpp"
#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

/// For each step, how many of its years the change covers. Years that are already known are not covered,
/// and a warning says so.
std::vector<int> years_covered(const Model& model, const Change& change, Notes& notes);

/// For each step, how far a gradual change has come, from 0 to 1, as the mean over the step's years.
std::vector<double> progress_by_step(const Model& model, const Change& change);

}  // namespace popcast
