#pragma once

#include <optional>
#include <string_view>

#include "methods/method.hpp"

namespace popcast {

inline constexpr int longest_horizon = 100;
inline constexpr int standard_horizon = 20;

const std::vector<Method>& all_methods();

/// Throws, listing the methods, if there is none of that id.
const Method& find_method(std::string_view id);

struct FitRequest {
  AreaCode state;
  /// If given, nothing dated later is seen. Else the last year with ages, and later totals may be used.
  std::optional<int> launch = {};
  std::optional<int> to = {};
  ParameterValues parameters = {};
};

Model fit(const Method& method, const Dataset& data, const Dataset& national, const FitRequest& request);

}  // namespace popcast
