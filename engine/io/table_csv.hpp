#pragma once

#include <string>

#include "popcast/core/error.hpp"
#include "popcast/core/table.hpp"

namespace popcast {

/// RFC 4180 fields with "\n" line ends. Text that a spreadsheet would run as a formula gets a leading
/// apostrophe, which popcast's own readers take off again.
std::string write_csv(const Table& table);

}  // namespace popcast
