#pragma once

#include "methods/method.hpp"

namespace popcast {

/// Warns where the projected counties are not the whole state, since the state's rows are only their sum.
void check_coverage(const FitInputs& inputs);

}  // namespace popcast
