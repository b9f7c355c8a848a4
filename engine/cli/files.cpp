#include "popcast/cli/files.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "popcast/api/engine.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/dataset_json.hpp"

namespace popcast::cli {
namespace {

namespace fs = std::filesystem;

/// POPCAST_DATA, else beside an installed program, else in the source tree that it was built from.
fs::path data_folder() {
  std::error_code ignored;
  std::vector<fs::path> places{
      fs::read_symlink("/proc/self/exe", ignored).parent_path() / POPCAST_DATA_FROM_PROGRAM,
      POPCAST_SOURCE_DATA, POPCAST_INSTALLED_DATA};
  if (const char* chosen = std::getenv("POPCAST_DATA")) places = {chosen};
  for (const fs::path& place : places) {
    if (fs::exists(place / "national.json", ignored)) return place;
  }
  throw Error(ErrorCode::missing_input, "The bundled data are not in ",
              places.front().lexically_normal().string(),
              ". Set POPCAST_DATA to the folder that holds national.json.");
}

}  // namespace

InputFile read_file(const std::string& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored))
    throw Error(ErrorCode::bad_file, path, " is a folder. Name the files in it.");
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file)
    throw Error(ErrorCode::bad_file, "Cannot open ", path, ": ", std::strerror(errno),
                ". Check the name and folder.");
  const auto refuse_size = [&] {
    throw Error(ErrorCode::too_large, path, " holds more than the limit of ", largest_file_bytes >> 20U,
                " MiB. Split it, for example by state.");
  };
  if (fs::is_regular_file(path, ignored) && fs::file_size(path, ignored) > largest_file_bytes) refuse_size();

  InputFile input{path, {}};
  std::vector<char> buffer(1U << 20U);
  for (int count = 0; (count = gzread(file.get(), buffer.data(), buffer.size())) > 0;) {
    if (input.bytes.size() + count > largest_file_bytes) refuse_size();
    input.bytes.append(buffer.data(), count);
  }
  int status = Z_OK;
  gzerror(file.get(), &status);
  if (status != Z_OK)
    throw Error(ErrorCode::bad_file, path, " is damaged or cut short. Copy or download it again.");
  return input;
}

void write_file(const std::string& path, const std::string& text) {
  std::error_code failure;
  // Renaming over a device or a link would replace it instead of writing to it.
  const bool in_place = fs::exists(fs::symlink_status(path, failure)) &&
                        !fs::is_regular_file(fs::symlink_status(path, failure));
  const std::string draft = in_place ? path : path + ".part";
  failure.clear();
  std::ofstream file(draft, std::ios::binary);
  file << text;
  file.close();
  if (file && !in_place) fs::rename(draft, path, failure);
  if (file && !failure) return;
  const std::string reason = failure ? failure.message() : std::strerror(errno);
  if (!in_place) fs::remove(draft, failure);
  throw Error(ErrorCode::bad_file, "Cannot write ", path, ": ", reason,
              ". Choose a folder that exists and that you may write to.");
}

std::vector<std::string> bundled_names() {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::directory_iterator(data_folder())) {
    if (entry.path().extension() == ".json" && entry.path().stem() != Engine::national_name)
      names.push_back(entry.path().stem().string());
  }
  std::sort(names.begin(), names.end());
  return names;
}

InputFile bundled_file(const std::string& name) {
  return read_file((data_folder() / (name + ".json")).string());
}

Dataset read_bundled(const std::string& name) {
  const InputFile file = bundled_file(name);
  return read_dataset(file.bytes, file.name);
}

}  // namespace popcast::cli
