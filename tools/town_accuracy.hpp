#pragma once

#include <string>

#include "popcast/dataset/dataset.hpp"

namespace popcast::tools {

/// The tables of docs/accuracy.md on towns' totals, with counties held out of the towns' tuning.
std::string town_accuracy_tables(const Dataset& national);

}  // namespace popcast::tools
