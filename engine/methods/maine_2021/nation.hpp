#pragma once

#include <vector>

#include "popcast/methods/fit.hpp"

namespace popcast::maine_2021 {

/// The nation by sex and five-year age at the launch and at the end of each step. The launch's table is
/// the projection's own, so that a gap between two series is not read as growth, unless a user gives an
/// estimate.
std::vector<CohortTable> national_path(const FitInputs& inputs);

}  // namespace popcast::maine_2021
