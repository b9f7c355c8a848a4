#pragma once

#include <span>
#include <string_view>

namespace popcast {

struct State {
  std::string_view fips;
  std::string_view postal_code;
  std::string_view name;
  std::string_view census_region;
};

/// The fifty states and the District of Columbia.
std::span<const State> all_states();

/// Finds a state by FIPS code, postal code or name; null if there is none.
const State* find_state(std::string_view key);

}  // namespace popcast
