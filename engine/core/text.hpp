#pragma once

#include <string>
#include <string_view>
#include <type_traits>

namespace popcast {

/// The shortest decimal text that reads back as the same number.
std::string exact_text(double value);

/// A number for a sentence: "12,345" or "1.62".
std::string readable_text(double value, int decimals = 0);

namespace detail {
template <typename Part>
void append_part(std::string& text, const Part& part) {
  if constexpr (std::is_floating_point_v<Part>) {
    text += exact_text(part);
  } else if constexpr (std::is_integral_v<Part> && !std::is_same_v<Part, char>) {
    text += std::to_string(part);
  } else {
    text += part;
  }
}
}  // namespace detail

/// Joins text and numbers. Streams would add their locale tables to the WebAssembly module.
template <typename... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (detail::append_part(text, parts), ...);
  return text;
}

template <typename Range>
std::string join(const Range& items, std::string_view separator = ", ") {
  std::string text;
  bool first = true;
  for (const auto& item : items) {
    if (!first) text += separator;
    detail::append_part(text, item);
    first = false;
  }
  return text;
}

}  // namespace popcast
