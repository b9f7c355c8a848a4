#pragma once

#include <optional>

#include "popcast/io/import.hpp"

namespace popcast {

/// The report of a file that only explains an agency's table, as those do that come with it in an archive
/// or a workbook. Nothing for any other file.
std::optional<FileReport> report_of_companion(const std::string& name, std::string_view text);

}  // namespace popcast
