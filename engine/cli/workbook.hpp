#pragma once

#include "popcast/cli/archive.hpp"

namespace popcast::cli {

inline constexpr std::string_view workbook_entry = "xl/workbook.xml";

/// Each sheet that holds anything, as CSV with a line for each row, so that messages name the right one.
/// `text` is charged for the CSV, which repeated texts and empty cells can make far longer than the workbook.
std::vector<InputFile> sheets_of(const Archive& workbook, Allowance& text);

}  // namespace popcast::cli
