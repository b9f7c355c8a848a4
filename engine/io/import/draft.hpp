#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "popcast/core/error.hpp"
#include "popcast/core/notes.hpp"
#include "popcast/dataset/dataset.hpp"

namespace popcast {

/// Where a figure was read.
struct FileLine {
  std::uint32_t file = 0;  ///< In `Draft::files`.
  std::uint32_t line = 0;
};

struct DraftRecord {
  Cells cells;
  std::vector<FileLine> lines;  ///< One for each cell.
  bool has_withheld_cells = false;
  bool is_exported = false;  ///< From a table that popcast wrote, whose totals and gaps are meant.

  /// The line of the cell with this sex and these ages, else of the first cell.
  FileLine line_of(const Cell& cell) const;
};

/// A total that a file gives beside its parts.
struct StatedTotal {
  AreaCode area;  ///< Empty for all the places of the file.
  RecordKey key;
  double value = 0;
  FileLine at;
};

/// The figures of several files, each with its line, before they are checked and laid over a data set.
struct Draft {
  Dataset described;  ///< Title, areas and series; no records.
  std::map<AreaCode, std::map<RecordKey, DraftRecord>> records;
  std::map<AreaCode, FileLine> first_lines;
  std::vector<StatedTotal> stated_totals;
  std::vector<std::string> files;
  std::size_t record_count = 0;
  std::size_t figure_count = 0;

  /// "file.csv, line 12".
  std::string place(FileLine at) const;
  /// The file that all of a record's figures come from. Empty if there are several.
  std::string file_of(const DraftRecord& record) const;
  /// An error, or a warning, that starts with the place and carries its file.
  Error error_at(FileLine at, std::string_view problem) const;
  Note warning_at(FileLine at, NoteCode code, std::string_view problem) const;
};

/// Runs `work`, which takes a `Notes&`, and gives the file's name to its notes and to any error.
template <typename Work>
void about_file(const std::string& file, Notes& notes, const Work& work) {
  Notes of_file;
  try {
    work(of_file);
  } catch (const Error& error) {
    throw error.in_file(file);
  }
  for (Note note : of_file.all()) {
    if (note.file.empty()) note.file = file;
    notes.add(note);
  }
}

/// True if two figures differ by no more than a spreadsheet loses when it saves ten digits.
bool is_same_figure(double first, double second);

/// Phrases about places, each with the size that ranks it.
using NamedSizes = std::vector<std::pair<double, std::string>>;
/// The largest few, then how many more there are: "Alder (900); Birch (40); and 3 more".
std::string largest_of(NamedSizes places);

/// "births of area 23005 in 2018".
std::string describe_record(const AreaCode& area, const RecordKey& key);
/// "female, ages 5-9", "all ages" and so on.
std::string describe_cell(const Cell& cell);

}  // namespace popcast
