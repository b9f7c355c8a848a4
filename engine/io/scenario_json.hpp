#pragma once

#include <string>
#include <string_view>

#include "popcast/core/error.hpp"
#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

inline constexpr int scenario_version = 1;

/// Checks the form of a scenario; its areas and years are checked when it is applied. Throws `bad_scenario`.
Scenario read_scenario(std::string_view json);

std::string write_scenario(const Scenario& scenario);

}  // namespace popcast
