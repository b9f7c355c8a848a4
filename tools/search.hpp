#pragma once

#include <functional>
#include <vector>

namespace popcast::tools {

/// A figure to be searched for, within bounds.
struct FreeParameter {
  double* value;
  double step;
  double least;
  double most;
};

/// Coordinate search: tries each parameter a step either way, keeps what lowers the loss, and halves a step
/// that did not.
void minimise(std::vector<FreeParameter> parameters, int rounds, const std::function<double()>& loss);

}  // namespace popcast::tools
