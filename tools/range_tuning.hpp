#pragma once

#include <vector>

#include "popcast/core/area.hpp"
#include "popcast/methods/range_curves.hpp"

namespace popcast::tools {

struct PastError {
  double launch_population = 0;
  int horizon = 0;
  double log_ratio = 0;  ///< Of projected to actual.
};

/// The curve under which eight in ten absolute errors lie. Only counties come in sizes enough for every term:
/// no town is large, and no state small, though a user's may hold only a few counties and so gets
/// `state_small`.
RangeCurve fit_range_curve(const std::vector<PastError>& errors, Level level, double state_small = 0);

}  // namespace popcast::tools
