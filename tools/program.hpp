#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>

#include "tools/sources.hpp"

namespace popcast::tools {

/// The one argument after the program's name and its part, else `variable`: POPCAST_SOURCES, or null.
std::string sources_folder(std::span<const char* const> arguments, const char* variable);

/// What a program can print, by name. Each is given the folder of the sources.
using Parts = std::map<std::string, std::function<std::string(const std::string&)>>;

/// Prints the part that the first argument names, or an error. Returns the exit status.
int run_program(int count, const char* const* arguments, const Parts& parts);

}  // namespace popcast::tools
