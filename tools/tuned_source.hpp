#pragma once

#include <string>

#include "popcast/methods/recommended/tuning.hpp"
#include "popcast/towns/age_tuning.hpp"

namespace popcast::tools {

/// The text of engine/methods/recommended/tuned.cpp, before it is formatted.
std::string tuned_source(const recommended::Tuning& tuning);

/// The same for engine/towns/tuned_ages.cpp.
std::string tuned_source(const TownAgeTuning& tuning);

}  // namespace popcast::tools
