#pragma once

#include <optional>
#include <string_view>

namespace popcast {

/// What a text means under each convention: "1,234" is 1234 with a decimal point and 1.234 with a decimal
/// comma, "12,5" has only the second meaning, and "twelve" has neither.
struct NumberReadings {
  std::optional<double> with_point;
  std::optional<double> with_comma;

  bool is_number() const { return with_point || with_comma; }
  bool is_ambiguous() const { return with_point && with_comma && *with_point != *with_comma; }
};

NumberReadings read_number(std::string_view text);

/// A whole number however it was formatted: "7", "007", "7.0", "2,018".
std::optional<long long> read_whole_number(std::string_view text);

/// Empty, "Suppressed", "N/A", "(X)", "<10" and the like: a figure that is unknown, which is not zero.
bool stands_for_no_figure(std::string_view text);

}  // namespace popcast
