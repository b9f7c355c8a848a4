#include <algorithm>
#include <filesystem>

#include "popcast/api/engine.hpp"
#include "popcast/cli/files.hpp"
#include "popcast/cli/unpack.hpp"

namespace popcast::cli {
namespace {

bool is_file(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored);
}

bool is_bundled(const std::string& name) {
  if (name.find_first_of("./") != std::string::npos) return false;
  const std::vector<std::string> names = bundled_names();
  return name == Engine::national_name || std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

Import read_data(const std::vector<std::string>& arguments, const ImportOptions& options,
                 const Progress& progress) {
  if (arguments.size() == 1 && !options.state && is_bundled(arguments.front()))
    return {read_bundled(arguments.front()), {}, {}};
  Dataset base;
  Unpacker unpacker;
  ImportOptions of_files = options;
  std::vector<InputFile> files;
  for (const std::string& argument : arguments) {
    if (!is_bundled(argument)) {
      if (!is_file(argument)) {
        throw Error(ErrorCode::bad_request, "\"", argument,
                    "\" is neither a file nor a bundled data set. The data sets are: ", join(bundled_names()),
                    ".");
      }
      for (InputFile& file : unpacker.plain_files(read_file(argument))) {
        // What is said of an archive holds for the files in it.
        if (options.vintages.contains(argument))
          of_files.vintages.try_emplace(file.name, options.vintages.at(argument));
        files.push_back(std::move(file));
      }
    } else if (base.areas.empty()) {
      base = read_bundled(argument);
    } else {
      files.insert(files.begin(), bundled_file(argument));
    }
  }
  return import_files(base, files, of_files, progress);
}

}  // namespace popcast::cli
