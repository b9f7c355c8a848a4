#pragma once

#include <optional>

#include "popcast/io/csv/sheet.hpp"

namespace popcast {

/// Finds the delimiter and the header, of one to three rows, of a table that no layout knows.
std::optional<Sheet> find_table(const std::string& file, std::string_view text);

/// True if any heading is that of places, which a national file has none of.
bool has_place_column(const Header& header);

/// False if the first row names its state or county in words, as the Census Bureau's files never do.
bool starts_with_place_codes(Sheet rows);

/// Each column's heading, with the words of the upper rows that span it.
std::vector<std::string> whole_headings(const Sheet& sheet);

}  // namespace popcast
