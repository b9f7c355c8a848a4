#pragma once

#include "popcast/dataset/record.hpp"

namespace popcast {

// Records come in any age groups; these read them onto the grids that methods use.

/// Whether each sex has groups of at most `widest` years from birth to an open group at 65 or later.
bool has_ages(const Cells& cells, int widest = 10);

/// `count_of` for all ages, but quicker on the usual layouts.
std::optional<double> total_of(const Cells& cells, Sex sex = Sex::both);

/// A record that `has_ages`, on `single_ages_to_100`. Wider groups are split smoothly.
CohortTable single_age_people(const Cells& cells, const CohortTable& oldest_shape);

/// The same on `five_year_ages`.
CohortTable five_year_people(const Cells& cells, const CohortTable& oldest_shape);

/// Scales parts of a table on `single_ages_to_100` until they agree with the cells, the narrowest cell first.
/// Where the table has nothing to scale, `weights` shares the count out. Returns 1 in each place that a
/// cell reached and 0 elsewhere.
CohortTable impose(const Cells& cells, CohortTable& table, const CohortTable& weights);

}  // namespace popcast
