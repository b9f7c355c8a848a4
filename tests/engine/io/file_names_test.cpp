#include <filesystem>

#include "importing.hpp"
#include "popcast/io/dataset_json.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

/// A name that could not be cut out of a message.
InputFile oddly_named(InputFile file) {
  file.name = "a: b, line 3/" + file.name;
  return file;
}

InputFile sound_table() {
  return {"sound.csv", "area,year,measure,value\n04001,2015,births,10\n"};
}

Dataset two_counties() {
  return imported({sample("cc-est2021-agesex-04.csv"), table_with("04003,2021,population,,,50")});
}

std::string file_at_fault(const std::vector<InputFile>& files, const Dataset& base = {}) {
  try {
    import_files(base, files);
  } catch (const Error& error) {
    return error.file();
  }
  return "accepted";
}

std::vector<std::string> files_noted(const Import& import, const std::string& code) {
  std::vector<std::string> files;
  for (const Note& note : import.notes.all()) {
    if (note.code == code) files.push_back(note.file);
  }
  return files;
}

}  // namespace

TEST_CASE("an error carries the name of the file at fault, wherever it is raised") {
  const Dataset base = two_counties();
  for (const InputFile& file : std::vector<InputFile>{
           {"empty.csv", ""},
           {"book.xlsx", "PK\x03\x04"},
           {"prose.txt", "No table here"},
           {"other.json", "{}"},
           {"answer.json", "[[1"},
           {"columns.csv", "area,year,sex\n04001,2021,f\n"},
           {"no-vintage.csv", sample("cc-est2021-agesex-04.csv").bytes},
           edited(sample("saved-version-1.json"), "\"tables\"", "\"chairs\""),
           sample("ef2020b.csv"),
           table_with("04001,2021,births,,,many"),
           table_with("04001,2021,births,,,\"5"),
           table_with("04001,2021,births,,," + std::string(70'000, '1')),
           table_with("04001,2015,births,,,11"),
           // The rest are found only when the files are merged.
           table_with("04999,2021,births,,,5"),
           table_with("04001,2021,population,f,0-9,5\n04001,2021,population,f,5-14,5"),
           table_with("04001,2021,population,f,,5\n04001,2021,population,m,,5\n04001,2021,population,,,90"),
           table_with("04001,2021,deaths,f,0-9,5,x,2021\n04001,2021,deaths,f,5-14,5,x,2021",
                      ",series,vintage")}) {
    INFO(file.bytes.substr(0, 200));
    const InputFile bad = oddly_named(file);
    CHECK(file_at_fault({sound_table(), bad, sample("wonder-deaths.csv")}, base) == bad.name);
  }
  CHECK(file_at_fault({table_with("02261,2018,population,,,9\n02063,2021,population,,,7")}) == "mine.csv");
  CHECK(file_at_fault({table_with("")}) == "mine.csv");
  CHECK(file_at_fault({sample("hd2020.csv")}) == "hd2020.csv");
}

TEST_CASE("every sample, cut short anywhere, is named by its error or its notes") {
  int errors = 0;
  for (const auto& entry : std::filesystem::directory_iterator("tests/engine/io/samples")) {
    const InputFile whole = oddly_named(sample(entry.path().filename().string()));
    for (std::size_t eighths = 1; eighths <= 8; ++eighths) {
      INFO(whole.name << ", eighths: " << eighths);
      try {
        const Import import =
            import_files({}, {{whole.name, whole.bytes.substr(0, whole.bytes.size() * eighths / 8)}});
        for (const Note& note : import.notes.all()) {
          CHECK(note.file == whole.name);
          CHECK_FALSE(note.code.empty());
        }
      } catch (const Error& error) {
        CHECK(error.file() == whole.name);
        ++errors;
      }
    }
  }
  CHECK(errors > 0);
}

TEST_CASE("a saved data set that is read on its own is named by its error") {
  for (const std::string& json : {std::string("{"), std::string("{}"), std::string(99, '[')}) {
    CHECK_THROWS_MATCHES(
        read_dataset(json, "a: b.json"), Error,
        Catch::Predicate<Error>([](const Error& error) { return error.file() == "a: b.json"; }));
  }
}

TEST_CASE("a note carries the name of the file that it is about") {
  const Dataset base = two_counties();
  for (const auto& [code, file] : std::vector<std::pair<std::string, InputFile>>{
           {"windows_1252", table_with("04001,2021,births,,,5,Do\xF1\x61", ",name")},
           {"columns_unused", table_with("04001,2021,births,,,5,x", ",remarks")},
           {"figures_withheld", table_with("04001,2021,births,,,Suppressed")},
           {"county_recoded", table_with("46113,2021,births,,,5")},
           {"county_added", table_with("04999,2021,population,,,5,New County", ",name")},
           {"town_changed",
            table_with("0400100001,2020,population,,,5,Elm\n0400100002,2021,population,,,5,Elm", ",name")},
           {"figures_completed", table_with("04001,2021,population,f,20-24,5")},
           {"figures_edited", table_with("04001,2021,population,f,20-24,5,census-v2021", ",series")},
           {"figures_inconsistent", table_with("04001,2021,deaths,f,0-4,5\n04001,2021,deaths,f,10-14,5")},
           {"state_figure_unused", table_with("04,2021,population,,,5")},
           {"source_unknown",
            table_with("04001,2011,births,,,5,census-v2019\n04001,2011,deaths,,,5,x", ",series")}}) {
    INFO(code);
    CHECK(files_noted(import_files(base, {sound_table(), file}), code) ==
          std::vector<std::string>{"mine.csv"});
  }
}

TEST_CASE("a note that holds for two files is given once, and names neither") {
  InputFile other = table_with("04001,2020,population,f,20-24,5");
  other.name = "other.csv";
  const Import import = import_files(two_counties(), {table_with("04001,2021,population,f,20-24,5"), other});
  CHECK(files_noted(import, "figures_completed") == std::vector<std::string>{""});
}
