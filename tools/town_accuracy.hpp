#pragma once

#include <string>

#include "tools/launch.hpp"
#include "tools/sources.hpp"

namespace popcast::tools {

/// The table of docs/accuracy.md on towns, with counties held out of the tuning. `counties` projects the
/// counties.
std::string town_accuracy_table(const Sources& sources, const Tuning& counties);

}  // namespace popcast::tools
