#pragma once

#include <span>
#include <vector>

#include "popcast/core/cohort_table.hpp"

namespace popcast {

struct AgeCount {
  AgeRange ages;
  double people = 0;
};

/// Single ages 0 to 100+ from groups of any widths that run from birth to an open group. Sums are kept and
/// no age is negative. Closed groups follow a smooth curve; the open one follows `oldest_shape` (0 to 100+).
std::vector<double> split_groups(std::span<const AgeCount> groups, std::span<const double> oldest_shape);

/// The same for a table. `oldest_shape` is on `single_ages_to_100`: see `History::oldest_shape`.
CohortTable split_ages(const CohortTable& people, AgeGrid finer, const CohortTable& oldest_shape);

/// Shares each group's count among the guide's finer groups, in proportion to the guide.
CohortTable split_like(const CohortTable& counts, CohortTable guide);

}  // namespace popcast
