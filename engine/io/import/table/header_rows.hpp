#pragma once

#include <optional>

#include "popcast/io/csv/sheet.hpp"

namespace popcast {

/// Finds the delimiter and the header, of one to three rows, of a table that no layout knows.
std::optional<Sheet> find_table(const std::string& file, std::string_view text);

/// Each column's heading, with the words of the upper rows that span it.
std::vector<std::string> whole_headings(const Sheet& sheet);

}  // namespace popcast
