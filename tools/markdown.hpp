#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <vector>

#include "popcast/core/text.hpp"

namespace popcast::tools {

using Row = std::vector<std::string>;

inline std::string percent(std::optional<double> value, int decimals = 1) {
  return readable_text(value.value(), decimals);
}

inline void print_row(const Row& cells) {
  std::printf("| %s |\n", join(cells, " | ").c_str());
}

/// The comment names the place in docs/accuracy.md where scripts/accuracy puts the table.
inline void begin_table(const std::string& name, const Row& headings) {
  std::printf("\n<!-- %s -->\n", name.c_str());
  print_row(headings);
  Row rule(headings.size(), "---:");
  rule.front() = "---";
  print_row(rule);
}

}  // namespace popcast::tools
