#pragma once

#include <string>

#include "tools/held_out.hpp"

namespace popcast::tools {

/// Adds the censuses' households to the counties that `data` has. No rates by age are as old as 2000, so each
/// state is given the nation's of 2010 for that year.
void add_households(Dataset& data, const Dataset& national, const std::string& folder);

/// The rules for households compared, on states held out of every tuning.
std::string household_table(const HeldOut& held_out);

/// Workers, homes and towns' households, on the bundled states. Nothing is tuned on them.
std::string planning_table(const Dataset& national);

}  // namespace popcast::tools
