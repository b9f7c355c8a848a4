#include "tools/program.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "popcast/core/error.hpp"

namespace popcast::tools {

std::string sources_folder(std::span<const char* const> arguments, const char* variable) {
  const std::string usage =
      concat("Usage: ", arguments.front(),
             " PART [SOURCES_DIR]. Name the folder of the agencies' files there, or in POPCAST_SOURCES.");
  const char* folder = arguments.size() == 3 ? arguments.back() : variable;
  if (arguments.size() < 2 || arguments.size() > 3 || folder == nullptr)
    throw Error(ErrorCode::bad_request, usage);
  if (!std::filesystem::is_directory(folder))
    throw Error(ErrorCode::bad_request, "\"", folder, "\" is not a folder. ", usage);
  return folder;
}

int run_program(int count, const char* const* arguments, const Parts& parts) try {
  const std::string folder = sources_folder({arguments, arguments + count}, std::getenv("POPCAST_SOURCES"));
  const auto part = parts.find(arguments[1]);
  if (part == parts.end()) throw Error(ErrorCode::bad_request, "There is no part \"", arguments[1], "\".");
  std::fputs(part->second(folder).c_str(), stdout);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

}  // namespace popcast::tools
