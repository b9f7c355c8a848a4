#pragma once

#include "popcast/core/notes.hpp"
#include "popcast/io/import/draft.hpp"

namespace popcast {

/// Where a user's table has rows by race or origin but none for everyone, adds their sum to `draft`, if the
/// groups leave nobody out. Groups that the same series already has in `data` count too.
void add_sums_of_groups(const Dataset& data, Draft& draft, Notes& notes);

}  // namespace popcast
