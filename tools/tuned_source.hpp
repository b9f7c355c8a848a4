#pragma once

#include <string>

#include "popcast/methods/recommended/tuning.hpp"

namespace popcast::tools {

/// The text of engine/methods/recommended/tuned.cpp, before it is formatted.
std::string tuned_source(const recommended::Tuning& tuning);

}  // namespace popcast::tools
