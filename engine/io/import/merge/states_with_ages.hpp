#pragma once

#include "popcast/io/import/reading.hpp"

namespace popcast {

/// Where nothing is loaded and one state's ages come with an agency's national totals, that state is meant.
/// Cuts the agencies' figures to the states that have ages, as loading those first would, and says so.
void keep_states_with_ages(ImportState& shared, Notes& notes);

}  // namespace popcast
