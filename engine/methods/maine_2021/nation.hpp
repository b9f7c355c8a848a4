#pragma once

#include <vector>

#include "popcast/methods/fit.hpp"

namespace popcast::maine_2021 {

/// The nation by sex and five-year age at the launch and at the end of each step. Every table comes from
/// one series, the launch's too, so that a gap between estimate and projection is never read as growth.
std::vector<CohortTable> national_path(const FitInputs& inputs);

}  // namespace popcast::maine_2021
