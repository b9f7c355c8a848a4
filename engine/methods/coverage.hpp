#pragma once

#include "popcast/methods/fit.hpp"

namespace popcast {

/// Warns where the projected counties are not the whole state, since the state's rows are only their sum.
void check_coverage(const FitInputs& inputs);

/// Where only some counties have ages in the year (by default, the last that any has), a sentence that names
/// one of the others. Otherwise empty.
std::string county_without_ages(const Evidence& evidence, const AreaCode& state, std::optional<int> year);

}  // namespace popcast
