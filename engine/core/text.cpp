#include "popcast/core/text.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace popcast {

std::string exact_text(double value) {
  if (value == std::trunc(value) && std::abs(value) < 1e15) {
    return std::to_string(static_cast<long long>(value));
  }
  std::array<char, 32> buffer{};
  for (int digits = 15; digits <= 17; ++digits) {
    std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value);
    if (std::strtod(buffer.data(), nullptr) == value) break;
  }
  return buffer.data();
}

std::string readable_text(double value, int decimals) {
  std::array<char, 400> buffer{};
  std::snprintf(buffer.data(), buffer.size(), "%.*f", decimals, std::abs(value));
  std::string text = buffer.data();
  const bool shows_as_zero = text.find_first_not_of("0.") == std::string::npos;
  const int whole_digits = static_cast<int>(decimals > 0 ? text.find('.') : text.size());
  for (int at = whole_digits - 3; at > 0; at -= 3) text.insert(at, ",");
  return value < 0 && !shows_as_zero ? "-" + text : text;
}

}  // namespace popcast
