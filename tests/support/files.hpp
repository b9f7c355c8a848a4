#pragma once

#include <zlib.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <string>

#include "popcast/io/dataset_json.hpp"

// Paths are relative to the project's root, where the tests run.
namespace popcast::testing {

/// A whole file, unpacked if it is gzipped.
inline std::string file_text(const std::string& path) {
  gzFile file = gzopen(path.c_str(), "rb");
  if (file == nullptr) throw std::runtime_error("Cannot open " + path);
  std::string text;
  std::array<char, 1 << 16> buffer{};
  for (int count = 0; (count = gzread(file, buffer.data(), buffer.size())) > 0;)
    text.append(buffer.data(), count);
  gzclose(file);
  return text;
}

/// "maine", "national" and so on.
inline const Dataset& bundled(const std::string& name) {
  static std::map<std::string, Dataset> loaded;
  if (!loaded.contains(name)) loaded[name] = read_dataset(file_text("data/" + name + ".json"), name);
  return loaded.at(name);
}

/// The agencies' files are not in the project. POPCAST_SOURCES names their folder.
inline std::string source_path(const std::string& name) {
  const char* folder = std::getenv("POPCAST_SOURCES");
  return std::string(folder != nullptr ? folder : "") + "/" + name;
}

/// A conformance test returns at once if this is true. By the message, ctest reports it as skipped.
inline bool skipped_without_sources(const std::string& test) {
  std::FILE* marker = std::fopen(source_path("pmd/expected-rates.csv").c_str(), "rb");
  if (marker != nullptr) {
    std::fclose(marker);
    return false;
  }
  std::printf("SKIPPED, for lack of the agencies' files (see POPCAST_SOURCES): %s\n", test.c_str());
  return true;
}

}  // namespace popcast::testing
