#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

// What the writer and the reader of a saved data set share. docs/your-data.md describes the format.
namespace popcast::saved {

inline constexpr std::string_view format_name = "popcast-dataset";
inline constexpr int format_version = 1;

/// Whole numbers are stored as differences from a neighbour, which are short and compress well.
enum class Coding : std::uint8_t { plain, yearly, cohort };

inline constexpr std::array<std::string_view, 3> coding_names{"plain", "yearly", "cohort"};

/// What the value at `index` is a difference from. `values` holds one year's `width` cells after another's,
/// and is needed only before `index`.
inline double reference_value(const std::vector<double>& values, std::size_t index, std::size_t width,
                              Coding coding) {
  if (coding == Coding::plain || index == 0) return 0;
  if (index < width) return values[index - 1];
  const bool has_younger_cell = coding == Coding::cohort && index % width != 0;
  return values[index - width - (has_younger_cell ? 1 : 0)];
}

}  // namespace popcast::saved
