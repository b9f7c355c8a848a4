#pragma once

#include <string>

#include "tools/held_out.hpp"

namespace popcast::tools {

/// The tables of docs/accuracy.md on how often the ranges of counties and states held.
std::string range_accuracy_tables(const HeldOut& held_out);

}  // namespace popcast::tools
