#pragma once

#include <string>

#include "tools/sources.hpp"

namespace popcast::tools {

/// The table of docs/accuracy.md on towns, with counties held out of the tuning.
std::string town_accuracy_table(const Sources& sources);

}  // namespace popcast::tools
