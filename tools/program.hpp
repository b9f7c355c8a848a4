#pragma once

#include <functional>
#include <span>
#include <string>

#include "tools/sources.hpp"

namespace popcast::tools {

/// The one argument after the program's name, else `variable`: the value of POPCAST_SOURCES, or null.
std::string sources_folder(std::span<const char* const> arguments, const char* variable);

/// Reads the sources and prints what `work` makes of them, or an error. Returns the exit status.
int run_program(int count, const char* const* arguments,
                const std::function<std::string(const Sources&)>& work);

}  // namespace popcast::tools
