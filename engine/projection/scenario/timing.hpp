#pragma once

#include <vector>

#include "popcast/methods/model.hpp"
#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

/// Both ends are included; there are none if `last` is before `first`.
struct Years {
  int first = 0;
  int last = 0;
};

/// The step that holds a year after the launch.
inline int step_of(const Model& model, int year) {
  return (year - model.launch - 1) / model.grid.width;
}

/// The projected years that the change covers. Years that are already known are not covered, and a warning
/// says so.
Years open_years(const Model& model, const Change& change, Notes& notes);

/// How many of the years fall in each step.
std::vector<int> years_by_step(const Model& model, Years years);

/// For each step, how far a gradual change has come, from 0 to 1, as the mean over the step's years. It sets
/// out after the year `start`, or after the last known year if that is later.
std::vector<double> progress_by_step(const Model& model, const Change& change, int start = 0);

}  // namespace popcast
