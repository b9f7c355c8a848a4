#pragma once

#include "popcast/io/import/reading.hpp"

namespace popcast {

/// Reconciles the people that each file gave with the file's own totals, with the data already loaded and
/// with the files read before it. A large gap is named with its size. Call it before the drafts are merged.
void account_for_everyone(const ImportState& shared, Notes& notes);

}  // namespace popcast
