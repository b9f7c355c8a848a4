#include "importing.hpp"
#include "saved_styles.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

Dataset one_of_everything() {
  Dataset data = imported({sample("saved-version-1.json"), sample("cc-est2021-alldata-04.csv"),
                           sample("wonder-deaths.csv"), sample("wonder-births.txt"),
                           sample("ACSDT5Y2019.B07001-Data.csv"), sample("np2023_d1_mid.csv")});
  data.add_area({"0400199999", "=HYPERLINK(\"x\"); a, b", Level::town, "04001", Location{35.5, -109}});
  data.add_area({"0400110000", "Alder", Level::town, "04001", {}, "village", {"04003"}});
  data.add_area({"0400120000", "Birch city", Level::town, "04001", {}, "", {"04003", "04005"}});
  return data;
}

}  // namespace

TEST_CASE("version 1 of the saved format is read") {
  const Dataset data = read_dataset(sample("saved-version-1.json").bytes, "saved.json");
  CHECK(data.title == "A made-up state");
  CHECK(data.areas.at("04001").centre == Location{35.25, -109.5});
  CHECK(data.areas.at("quay").level == Level::town);
  CHECK(data.records.at("04001").at(people_in("counted", 2021)) ==
        Cells{{Sex::female, {0, 0}, 11}, {Sex::female, {1, 1}, 9}, {Sex::female, {2, AgeRange::open}, 310}});
  CHECK(figure(data, "quay", people_in("counted", 2021, "white")) == 93);
  CHECK(data.series.at("guessed") == Series{"guessed", "Made up", 2021, 0, 2, "A guess"});
}

TEST_CASE("an area saved with no kind has the one in its name") {
  for (const auto& [name, kind] :
       std::map<std::string, std::string>{{"Elizabeth City city", "city"},
                                          {"Lake City township", "township"},
                                          {"Canton charter township", "township"},
                                          {"Township 157-30", "township"},
                                          {"Lincoln plantation", "plantation"},
                                          {"Argyle UT", "unorganized territory"},
                                          {"Indian Township Reservation", "reservation"},
                                          {"Forest City", "town"},
                                          {"", "town"}}) {
    CHECK(kind_of({"0400110000", name, Level::town, "04001"}) == kind);
  }
  const Area county{"51510", "Alexandria city", Level::county, "51"};
  CHECK(kind_of(county) == "county");
  CHECK(kind_of(rest_of(county)) == "rest of county");
}

TEST_CASE("other counties must be a town's, and be counties") {
  const auto with = [](const std::string& area, const std::string& counties) {
    return refusal({table_with(area + ",2020,population,,,100," + counties + "\n", ",other_counties")});
  };
  CHECK(with("0400110000", "4003; 04005") == "accepted");
  CHECK_THAT(with("0400110000", "Cochise"), Contains("line 2") && Contains("like 37037 37063"));
  CHECK_THAT(with("0400110000", "04001"), Contains("other counties"));
  CHECK_THAT(with("04001", "04003"), Contains("not a town"));
}

TEST_CASE("saving and exporting keep every bit") {
  Dataset data = one_of_everything();
  int year = 1990;
  for (const double value : {0.1 + 0.2, 1.0 / 3, 5e-324, 99999999999.99998, -1e-7, 1.234}) {
    data.set("04001", {Measure::net_migration, "", "counted", year++}, {Sex::both, {}, value});
  }
  CHECK(read_dataset(write_dataset(data), "saved.json") == data);
  CHECK(imported({exported(data)}) == data);
}

TEST_CASE("an export survives a spreadsheet, sorting and filtering") {
  const Dataset data = one_of_everything();
  Grid rows = with_fields(grid_of(exported(data).bytes), as_excel_saves);
  std::reverse(rows.begin() + 1, rows.end());
  CHECK(imported({{"saved.csv", in_latin_1(text_of(rows, ',', "\r\n"))}}) == data);
  const Grid european = with_fields(rows, [](const std::string& field) { return as_number(field, "", ','); });
  CHECK(imported({{"saved.csv", text_of(european, ';')}}) == data);

  // Without the rows that describe them, series still know what they are.
  std::erase_if(rows, [](const auto& row) { return row[0] != "area" && !row[14].empty(); });
  const Dataset filtered = import_files({}, {{"filtered.csv", text_of(rows)}}).data;
  CHECK(filtered.series.at("wonder-births-by-race") == data.series.at("wonder-births-by-race"));
  CHECK(filtered.series.at("counted").base_year == 2020);
}

TEST_CASE("an agency's series is known by its id alone") {
  const Dataset data =
      imported({sample("co-est2021-alldata.csv"), sample("wonder-deaths.csv"), sample("wonder-births.txt")});
  Grid rows = grid_of(exported(data).bytes);
  for (auto& row : rows) row.resize(9);
  CHECK(imported({{"cut.csv", text_of(rows)}}) == data);
  CHECK_THAT(notes_text(import_files({}, {{"cut.csv", text_of(rows) + "04001,2021,college,,,5,,,guess"}})),
             Contains("nor which are stand-ins: guess"));
}

TEST_CASE("each bundled data set survives an export and a spreadsheet") {
  for (const std::string name : {"maine", "national"}) {
    INFO(name);
    const InputFile file = exported(bundled(name));
    CHECK((imported({file}) == bundled(name)));
    const Grid saved = with_fields(grid_of(file.bytes), as_excel_saves);
    CHECK(
        (import_files(bundled(name), {{"saved.csv", text_of(saved)}}).data.records == bundled(name).records));
  }
}

TEST_CASE("a damaged or newer saved file is refused") {
  const InputFile file = sample("saved-version-1.json");
  for (const auto& [from, to, message] : std::vector<std::array<std::string, 3>>{
           {"\"version\":1", "\"version\":2", "format version 2, and this popcast reads up to version 1"},
           {"popcast-dataset", "other", "not a saved popcast data set"},
           {"[-0.1]}}]}", "[-0.", "breaks off at line"},
           {"[100,-7]", "[100]", "needs 2 values for area quay"},
           {"[100,-7]", "[100,-107]", "has the value -7 for area quay in 2021"},
           {"[100,-7]", "[100,\"7\"]", "a table of population in series counted cannot be read"},
           {"[2019,2021]", "[2019,2019]", "repeats 2019"},
           {"\"layout\":0", "\"layout\":2", "has 2 where 0 to 1 belongs"},
           {"0 1 2+", "1 0 2+", "misplaced age"},
           {"null,\"04001\"", "null,\"quay\"", "area quay lies in no listed state"},
           {"\"series\":\"guessed\"", "\"series\":\"lost\"", "does not list series lost"}}) {
    CHECK_THAT(refusal({edited(file, from, to)}),
               Catch::StartsWith("bad_file: saved-version-1.json: ") && Contains(message));
  }
}

TEST_CASE("A file whose vintage could not be saved is refused") {
  const InputFile file{"late.csv",
                       "Made-up Intercensal Estimates,\nGeographic Area,Population Estimate (as of July 1)\n"
                       ",2300\n\"Peña County, Arizona\",6010\n"};
  CHECK_THAT(refusal({file}), Contains("late.csv: its years put it in a vintage of 2310"));
}
