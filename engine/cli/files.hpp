#pragma once

#include <string>
#include <vector>

#include "popcast/io/import.hpp"

namespace popcast::cli {

/// A whole file, unpacked if it is gzipped. Throws if it cannot be read or passes the size limit.
InputFile read_file(const std::string& path);

/// Leaves an existing file as it was if writing fails.
void write_file(const std::string& path, const std::string& text);

/// The bundled states, by name.
std::vector<std::string> bundled_names();

InputFile bundled_file(const std::string& name);
Dataset read_bundled(const std::string& name);

/// Each argument is a bundled name or a file, which may be an archive or a workbook. The files are laid over
/// the bundled sets, in order.
Import read_data(const std::vector<std::string>& arguments, const ImportOptions& options,
                 const Progress& progress);

}  // namespace popcast::cli
