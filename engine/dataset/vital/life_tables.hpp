#pragma once

#include <optional>

#include "popcast/core/notes.hpp"
#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// Death rates on `single_ages_to_100`, from the latest life table up to the launch that the data hold for
/// exactly this state or county, which is marked as read. Within an abridged table's groups, and at ages that
/// it leaves out, they follow the nation's pattern. `year`, if given, receives the table's year.
std::optional<CohortTable> own_life_table(const Evidence& evidence, const AreaCode& area, int launch,
                                          Notes& notes, int* year = nullptr);

}  // namespace popcast
