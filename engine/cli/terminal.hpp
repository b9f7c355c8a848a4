#pragma once

#include <string>
#include <string_view>

#include "popcast/core/notes.hpp"
#include "popcast/core/table.hpp"
#include "popcast/dataset/dataset.hpp"
#include "popcast/io/mapping.hpp"

namespace popcast::cli {

/// To standard output. Throws if it cannot all be written.
void print(std::string_view text);

/// A line on standard error.
void tell(std::string_view text);

/// Each note as a line on standard error, with the places it concerns.
void tell_notes(const Notes& notes, const Dataset& data);

/// Each column of a table with what it was taken for, a line each. A long run of figures is cut short.
std::string columns_in_lines(const TableReport& table);

/// A line that counts up on standard error, once work has lasted a moment; nothing outside a terminal.
Progress terminal_progress();

}  // namespace popcast::cli
