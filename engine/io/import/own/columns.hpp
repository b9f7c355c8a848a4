#pragma once

#include <array>
#include <string_view>

namespace popcast {

/// The columns that every observations table starts with. The others are optional.
inline constexpr std::array<std::string_view, 6> observation_columns{"area", "year", "measure",
                                                                     "sex",  "age",  "value"};

}  // namespace popcast
