#pragma once

#include <string>

#include "tools/held_out.hpp"

namespace popcast::tools {

/// The tables of docs/accuracy.md on counties and states, with states or periods held out of the tuning.
std::string county_accuracy_tables(const Sources& sources, const HeldOut& held_out);

}  // namespace popcast::tools
