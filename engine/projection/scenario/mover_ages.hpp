#pragma once

#include <string>
#include <string_view>

#include "popcast/core/cohort_table.hpp"

namespace popcast {

/// The ages of the people whom a scenario moves.
struct MoverAges {
  std::string name;
  CohortTable arrivals;   ///< Each cell's part of those who come; sums to one.
  CohortTable departure;  ///< How likely a person in each cell is to leave, relative to the others.

  bool operator==(const MoverAges&) const = default;
};

bool is_mover_ages(std::string_view name);

/// The valid names, for a message.
std::string mover_ages_choices();

/// `name` is a profile or a range of ages; empty means "typical".
MoverAges mover_ages(std::string_view name, AgeGrid grid);

/// The change to each cell when `people` arrive or, if negative, leave. No more leave than are there.
CohortTable movers(const MoverAges& ages, double people, const CohortTable& present);

}  // namespace popcast
