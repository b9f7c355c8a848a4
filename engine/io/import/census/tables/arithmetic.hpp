#pragma once

#include <string>

#include "popcast/dataset/record.hpp"
#include "popcast/io/import/census/tables/catalog.hpp"

namespace popcast {

struct LineValue {
  TableLine line;
  std::optional<double> value;
};

/// What one table says of one measure in one place.
struct CheckedCells {
  Cells cells;                  ///< The finest ages that cover everyone, else the totals.
  bool is_confirmed = false;    ///< Ages were found to add up to a total.
  bool lacks_ages = false;      ///< Some ages were given, but too few to cover everyone.
  bool is_withheld = false;     ///< Some figure is unknown, and no other makes up for it.
  bool is_in_percent = false;   ///< The ages add up to a hundred, and not to their total.
  std::string contradiction{};  ///< Empty unless parts differ from their total.
};

/// Picks the lines that count everyone once, and holds them against the table's totals. A profile also has
/// lines such as "18 years and over", and repeats some.
CheckedCells check_lines(const std::vector<LineValue>& lines, Measure measure);

}  // namespace popcast
