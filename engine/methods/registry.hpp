#pragma once

#include <optional>
#include <string_view>

#include "popcast/methods/method.hpp"

namespace popcast {

const std::vector<Method>& all_methods();

/// Throws, listing the methods, if there is none of that id.
const Method& find_method(std::string_view id);

}  // namespace popcast
