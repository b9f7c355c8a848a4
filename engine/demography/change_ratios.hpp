#pragma once

#include <array>

#include "popcast/core/cohort_table.hpp"

namespace popcast {

/// The ratios of Hamilton and Perry (1962), over a step as long as the age groups are wide.
struct ChangeRatios {
  CohortTable cohort;                ///< By age at the start. The last two groups share one ratio.
  std::array<double, 2> children{};  ///< Girls and boys of the youngest group, per woman aged 15-44.
  bool has_empty_base = false;       ///< Some ratio had nobody to be measured on.
};

/// `later` is one step after `earlier`. A ratio with nobody in its base is taken from `wider` (the state's,
/// say); without that, such a cohort keeps its size, and where there are no women there are no children.
ChangeRatios change_ratios(const CohortTable& earlier, const CohortTable& later,
                           const ChangeRatios* wider = nullptr);

/// The population one step later.
CohortTable apply_ratios(const CohortTable& people, const ChangeRatios& ratios);

}  // namespace popcast
