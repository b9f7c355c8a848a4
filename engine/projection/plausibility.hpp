#pragma once

#include "popcast/projection/baseline.hpp"

// What a demographer would look for in any result. Each check sets the projection beside the county's own
// record, so that a prison, a college or a boom that is already there draws no warning. The limits are in
// docs/methods/plausibility.md.
namespace popcast {

/// Drifting sex ratios, broken cohorts, jumps in births or deaths at the launch, and runaway totals.
Notes check_plausibility(const Baseline& baseline, const CountyPath& path);

/// For a county that a scenario has changed. It may ask for a jump, so only where it leads is checked.
Notes check_edited_plausibility(const Baseline& baseline, const CountyPath& path);

}  // namespace popcast
