#pragma once

#include <catch2/catch.hpp>

#include "popcast/core/error.hpp"
#include "popcast/io/import.hpp"
#include "popcast/io/table_csv.hpp"
#include "support/files.hpp"

namespace popcast::testing {

/// A file of samples/, whose numbers are made up.
inline InputFile sample(const std::string& name) {
  return {name, file_text("tests/engine/io/samples/" + name)};
}

/// A file of cases/files/, whose numbers are made up too.
inline InputFile case_named(const std::string& name) {
  return {name, file_text("tests/cases/files/" + name)};
}

/// An observations table with these rows under the six usual columns and any `more`.
inline InputFile table_with(const std::string& rows, const std::string& more = "") {
  return {"mine.csv", "area,year,measure,sex,age,value" + more + "\n" + rows};
}

inline Dataset imported(const std::vector<InputFile>& files, const ImportOptions& options = {}) {
  return import_files({}, files, options).data;
}

inline InputFile exported(const Dataset& data) {
  return {"template.csv", write_csv(observations_table(data))};
}

/// Every `from` replaced. There must be one.
inline InputFile edited(InputFile file, const std::string& from, const std::string& to) {
  REQUIRE(file.bytes.find(from) != std::string::npos);
  for (std::size_t at = 0; (at = file.bytes.find(from, at)) != std::string::npos; at += to.size()) {
    file.bytes.replace(at, from.size(), to);
  }
  return file;
}

inline constexpr double absent = -12345;

inline double figure(const Dataset& data, const AreaCode& area, const RecordKey& key, Sex sex = Sex::both,
                     AgeRange ages = {}) {
  if (!data.records.contains(area) || !data.records.at(area).contains(key)) return absent;
  return count_of(data.records.at(area).at(key), sex, ages).value_or(absent);
}

inline RecordKey people_in(const std::string& series, int year, const std::string& group = "") {
  return {Measure::population, group, series, year};
}

/// "bad_file: message", or "accepted".
inline std::string refusal(const std::vector<InputFile>& files, const Dataset& base = {},
                           const ImportOptions& options = {}) {
  try {
    import_files(base, files, options);
  } catch (const Error& error) {
    return concat(name_of(error.code()), ": ", error.what());
  }
  return "accepted";
}

/// What was understood of a table that was refused.
inline TableReport refused_table(const Dataset& base, const InputFile& file,
                                 const ImportOptions& options = {}) {
  try {
    import_files(base, {file}, options);
  } catch (const TableError& error) {
    return error.table();
  }
  throw std::runtime_error(file.name + " was read.");
}

inline std::string notes_text(const Import& import) {
  std::string text;
  for (const Note& note : import.notes.all()) text += note.text + "\n";
  return text;
}

/// The texts of the notes that have this code.
inline std::string notes_coded(const Notes& notes, std::string_view code) {
  std::string text;
  for (const Note& note : notes.all()) text += note.code == code ? note.text + "\n" : "";
  return text;
}

}  // namespace popcast::testing
