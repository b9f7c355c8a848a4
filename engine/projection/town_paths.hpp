#pragma once

#include "popcast/projection/outcome.hpp"

namespace popcast {

/// Divides a county's totals among its towns by their shares, then applies local knowledge. The towns
/// always sum to the county. Leaves `whole` empty.
Outcome::Towns project_towns(const Baseline& baseline, const Plan& plan, int county,
                             const std::vector<double>& totals);

}  // namespace popcast
