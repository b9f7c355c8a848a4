#pragma once

#include <string>

#include "tools/sources.hpp"

namespace popcast::tools {

/// The tables of docs/accuracy.md on counties and states, with states or periods held out of the tuning.
std::string county_accuracy_tables(const Sources& sources);

}  // namespace popcast::tools
