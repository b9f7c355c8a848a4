#pragma once

#include <string>
#include <string_view>

#include "core/notes.hpp"
#include "core/table.hpp"
#include "dataset/dataset.hpp"

namespace popcast::cli {

/// To standard output. Throws if it cannot all be written.
void print(std::string_view text);

/// A line on standard error.
void tell(std::string_view text);

/// Each note as a line on standard error, with the places it concerns.
void tell_notes(const Notes& notes, const Dataset& data);

/// A line that counts up on standard error, once work has lasted a moment; nothing outside a terminal.
Progress terminal_progress();

}  // namespace popcast::cli
