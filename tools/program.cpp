#include "tools/program.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>

#include "popcast/core/error.hpp"

namespace popcast::tools {

std::string sources_folder(std::span<const char* const> arguments, const char* variable) {
  const std::string usage =
      concat("Usage: ", arguments.front(),
             " [SOURCES_DIR]. Name the folder of the agencies' files there, or in POPCAST_SOURCES.");
  const char* folder = arguments.size() == 2 ? arguments.back() : variable;
  if (arguments.size() > 2 || folder == nullptr) throw Error(ErrorCode::bad_request, usage);
  if (!std::filesystem::is_directory(folder))
    throw Error(ErrorCode::bad_request, "\"", folder, "\" is not a folder. ", usage);
  return folder;
}

int run_program(int count, const char* const* arguments,
                const std::function<std::string(const Sources&)>& work) try {
  const std::string folder = sources_folder({arguments, arguments + count}, std::getenv("POPCAST_SOURCES"));
  std::fputs(work(read_sources(folder)).c_str(), stdout);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}

}  // namespace popcast::tools
