#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "popcast/core/error.hpp"
#include "popcast/core/notes.hpp"
#include "popcast/core/table.hpp"
#include "popcast/dataset/dataset.hpp"
#include "popcast/io/mapping.hpp"

namespace popcast {

/// A file's bytes, already unpacked: gzip, zip and workbooks are opened by the front ends.
struct InputFile {
  std::string name;
  std::string bytes;
};

struct ImportOptions {
  std::optional<AreaCode> state = {};        ///< Keep only this state (and the nation).
  std::optional<int> vintage = {};           ///< For any file whose content and name do not settle it.
  std::map<std::string, int> vintages = {};  ///< The same, by file name.
  TableMapping mapping = {};                 ///< Corrections for every table that is not an agency's.
  std::map<std::string, TableMapping> mappings = {};  ///< More of them, by file name.
  /// Stop at a file of many states and ask for one, if none is given or loaded.
  bool asks_for_state = false;
  /// A population of a later year can only be a projection. By default, the clock's year.
  std::optional<int> this_year = {};
};

/// What was understood of one file.
struct FileReport {
  std::string name;
  std::string layout;  ///< In words: "Census county estimates by age and sex, Vintage 2019".
  int places = 0;
  std::vector<int> years;
  std::vector<std::string> measures;
  std::size_t observations = 0;
  std::vector<std::string> skipped;  ///< What was left out and why, a sentence each.
  std::vector<std::string> series =
      {};  ///< The ids of those that it has figures of; none for a saved data set.
  std::optional<TableReport> table = {};  ///< For a table that is not an agency's.
};

struct Import {
  Dataset data;
  std::vector<FileReport> files;
  Notes notes;
};

/// Recognises each file by its content (a saved data set too) and lays them over `base`, which may be empty.
/// Throws `bad_file`, `vintage_needed` or `too_large`. An error or a note about one file carries its name.
/// An error about a table, or a question, is a `TableError`.
Import import_files(const Dataset& base, const std::vector<InputFile>& files,
                    const ImportOptions& options = {}, const Progress& progress = {});

/// The data set as the observations table. Importing it gives the same data set back.
Table observations_table(const Dataset& data);

/// The most bytes that one file may have, once unpacked.
inline constexpr std::size_t largest_file_bytes = std::size_t{512} << 20U;

}  // namespace popcast
