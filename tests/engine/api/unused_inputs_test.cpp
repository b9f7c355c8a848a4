#include <algorithm>
#include <catch2/catch.hpp>

#include "popcast/api/engine.hpp"
#include "popcast/api/json_api.hpp"
#include "popcast/core/text.hpp"
#include "popcast/io/scenario_json.hpp"
#include "support/files.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

InputFile case_file(const std::string& name) {
  return {name, file_text("tests/cases/inputs/" + name)};
}

InputFile own_rows(const std::string& rows, const std::string& more_columns = "") {
  return {"mine.csv", "area,year,measure,sex,age,value" + more_columns + "\n" + rows};
}

std::string each_year(int first, int last, const std::string& before, const std::string& after) {
  std::string rows;
  for (int year = first; year <= last; ++year) rows += concat(before, ",", year, ",", after, "\n");
  return rows;
}

Engine engine_with_files(const std::vector<InputFile>& files, const Dataset& base = bundled("maine")) {
  Engine engine;
  engine.load(Engine::national_name, bundled("national"));
  engine.load_import("data", import_files(base, files));
  return engine;
}

/// A line for each note with the code.
std::string said(const Notes& notes, const std::string& code = "input_unused") {
  std::string text;
  for (const Note& note : notes.all()) {
    if (note.code == code) text += note.text + "\n";
  }
  return text;
}

Notes notes_of(Engine& engine, const std::string& method = "recommended", std::optional<int> launch = {}) {
  return engine.project({"data", method, launch, 2030}).notes;
}

Notes notes_with(const InputFile& file, const std::string& method = "recommended",
                 std::optional<int> launch = {}) {
  Engine engine = engine_with_files({file});
  return notes_of(engine, method, launch);
}

double piscataquis_at_launch(Engine& engine) {
  const Table table =
      engine.project({"data", "hamilton-perry"}, {"totals", Precision::exact, {"23021"}}).table;
  return std::get<double>(table.rows.front().at(3));
}

}  // namespace

TEST_CASE("net migration that a method does not read is named, with what would read it") {
  Engine engine = engine_with_files({case_file("net-migration.csv")});
  CHECK_THAT(said(notes_of(engine)), Contains("net migration for Piscataquis County in 2021-2025") &&
                                         Contains("\"Recommended\" does not read them") &&
                                         Contains("\"Maine, 2021\"") && Contains("scenario"));
  CHECK(said(notes_of(engine, "maine-2021")).find("2021-") == std::string::npos);
  CHECK_THAT(said(notes_of(engine, "michigan-2024")),
             Contains("2021-2024") && Contains("only for the years after"));

  SECTION("a scenario that repeats it reads it, for as long as the scenario lasts") {
    const Scenario repeat = read_scenario(
        R"({"version": 1, "changes": [{"kind": "past_migration", "area": "23", "first": 2021, "last": 2025}]})");
    CHECK(said(engine.project({"data", "recommended", {}, 2030, repeat}).notes).empty());
    CHECK_FALSE(said(notes_of(engine)).empty());
  }
  SECTION("a goal and a back-test say so too") {
    CHECK_THAT(said(engine.seek_goal({"data", "recommended"}, {"23021", 2030}).notes), Contains("2021-2025"));
    CHECK_THAT(said(engine.backtest("data", {{"recommended"}, 2022, 2024}).notes), Contains("2021-2022 are"));
  }
}

TEST_CASE("showing a figure is not using it") {
  Engine engine = engine_with_files({own_rows("23021,2012,births,,,140\n")});
  const std::string request = R"({"data": "data", "method": "hamilton-perry", "areas": ["23021"]})";
  const std::string first = call(engine, "place", request);
  CHECK_THAT(first, Contains("births for Piscataquis County in 2012 are not used") && Contains("2020-2024"));
  call(engine, "ages", request);
  CHECK(call(engine, "place", request) == first);
}

TEST_CASE("the early years of a long history are a remark, not a warning") {
  const Notes notes = notes_with(own_rows(each_year(2005, 2024, "23021", "births,,,140")), "hamilton-perry");
  CHECK(said(notes).empty());
  CHECK_THAT(said(notes, "input_surplus"), Contains("births in 2005-2019"));
}

TEST_CASE("a whole state's unused figures take one line") {
  std::string rows;
  for (const AreaCode& county : bundled("maine").children("23"))
    rows += each_year(2015, 2024, county, "in_migrants,,,500");
  const std::string text = said(notes_with(own_rows(rows)));
  CHECK(std::count(text.begin(), text.end(), '\n') == 1);
  CHECK_THAT(text, Contains("and 14 other places in 2015-2024"));
}

TEST_CASE("each reason for leaving a figure unused is told") {
  const auto why = [](const std::string& rows, std::optional<int> launch = {}) {
    return said(notes_with(own_rows(rows, ",series"), "hamilton-perry", launch));
  };
  CHECK_THAT(why("23,2024,population,,,1500000,\n"), Contains("sum of its counties"));
  CHECK_THAT(why("2300560545,2024,births,,,700,\n"), Contains("Portland") && Contains("only for a county"));
  CHECK_THAT(why("23021,2023,births,,,140,\n", 2020), Contains("starts in 2020 sees nothing dated later"));
  CHECK_THAT(why("23021,2015,population,,,18000,\n"),
             Contains("later census") && Contains("figure for 2024"));
  CHECK_THAT(why("23021,2024,births,,,140,a\n23021,2024,births,,,150,b\n"), Contains("series \"a\""));
  CHECK_THAT(why("2300560545,2012,population,,,60000,\n"), Contains("Portland"));
  CHECK(why("23021,2022,population,,,18000,\n2300560545,2024,population,,,70000,\n").empty());
}

TEST_CASE("a projection of the user's counts when the run is matched to it") {
  Engine engine = engine_with_files({own_rows("23,2030,projection,,,1450000\n")});
  CHECK_THAT(said(notes_of(engine)), Contains("unless the run is matched to it"));
  CHECK(said(engine.project({"data", "recommended", {}, 2030, {}, "own"}).notes).empty());
}

TEST_CASE("a published file of which nothing is read is named, in the run and in the import's report") {
  const InputFile file = own_rows("23021,2023,in_migrants,,,900,survey,2023\n", ",series,vintage");
  CHECK_THAT(said(notes_with(file)), Contains("In mine.csv") && Contains("\"Maine, 2021\""));

  Engine engine = engine_with_files({});
  CHECK(said(notes_of(engine)).empty());
  CHECK_THAT(call_import(engine, {file}, R"({"as": "mine", "base": "data"})"), Contains("input_unused"));
}

TEST_CASE("deaths by Connecticut's old counties draw a warning that names the planning regions") {
  Engine engine =
      engine_with_files({case_file("cc-est2024-alldata-09.csv"), case_file("deaths-by-old-county.txt")}, {});
  CHECK_THAT(said(notes_of(engine)),
             Contains("Hartford County") && Contains("counties gave way to planning regions in 2022"));
}

TEST_CASE("rows by race are summed if they cover everyone, and otherwise draw a warning") {
  CHECK_THAT(said(notes_with(case_file("race-rows-only.csv"))),
             Contains("Piscataquis County in 2024") && Contains("rows for every race"));

  const auto by_group = [](const std::vector<std::pair<const char*, int>>& groups) {
    std::string rows;
    for (const auto& [group, people] : groups)
      rows += concat("23021,2024,population,,,", people, ",", group, "\n");
    return own_rows(rows, ",group");
  };
  const InputFile races = by_group({{"white", 17000}, {"black", 300}, {"other", 700}});
  for (const InputFile& file :
       {races, by_group({{"hispanic", 500}, {"non_hispanic", 17500}}),
        by_group({{"hispanic", 500}, {"non_hispanic_white", 17000}, {"non_hispanic_nonwhite", 500}})}) {
    Engine engine = engine_with_files({file});
    CHECK(piscataquis_at_launch(engine) == Approx(18000));
    CHECK(said(notes_of(engine)).empty());
  }
  Engine corrected =
      engine_with_files({by_group({{"black", 400}})}, import_files(bundled("maine"), {races}).data);
  CHECK(piscataquis_at_launch(corrected) == Approx(18100));
}

TEST_CASE("births or deaths that the population cannot have had draw a warning, under any method") {
  Engine engine = engine_with_files({case_file("old-age-deaths.csv")});
  for (const Method& method : all_methods()) {
    INFO(method.id);
    CHECK_THAT(said(notes_of(engine, method.id), "input_disagrees"),
               Contains("deaths") && Contains("too many for the number of people aged 85 and over"));
  }
  const auto disagreement = [](const std::string& rows) {
    return said(notes_with(own_rows(rows), "hamilton-perry"), "input_disagrees");
  };
  // The county has about 140 births and 270 deaths a year.
  CHECK_THAT(disagreement("23021,2024,births,,,700\n"), Contains("too many for the number of children"));
  CHECK_THAT(disagreement("23021,2024,births,,,14\n"), Contains("too few"));
  CHECK_THAT(disagreement("23021,2024,deaths,,,27\n"), Contains("too few"));
  CHECK(disagreement("23021,2024,births,,,170\n23021,2024,deaths,,,320\n").empty());
}

TEST_CASE("rows with no series may be marked as estimates, in a later import too") {
  const InputFile guess = own_rows("23021,2024,births,,,150,From school rolls\n", ",estimated");
  CHECK(import_files(bundled("maine"), {guess}).data.series.at("own").estimated == "From school rolls");
  const Dataset counted = import_files(bundled("maine"), {own_rows("23021,2023,births,,,140\n")}).data;
  CHECK_FALSE(counted.series.at("own").is_stand_in());
  CHECK(import_files(counted, {guess}).data.series.at("own").estimated == "From school rolls");
}

TEST_CASE("a table with only a header is refused, also after another table") {
  CHECK_THROWS_WITH(import_files(bundled("maine"), {own_rows("23021,2024,births,,,150\n"),
                                                    {"empty.csv", "area,year,measure,value\n"}}),
                    Contains("empty.csv") && Contains("no figures"));
}
