#include <catch2/catch.hpp>

#include "popcast/io/import.hpp"
#include "support/files.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

using SourceRow = std::map<std::string, std::string>;

/// The first columns of the Bureau's files need only a split at each comma outside quotes, so none of the
/// engine's readers is used.
void each_source_row(const std::string& text, const std::function<void(SourceRow&)>& visit) {
  std::vector<std::string> header;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    std::vector<std::string> fields{""};
    bool is_quoted = false;
    for (std::size_t at = start; at < end && fields.size() < 25; ++at) {
      if (text[at] == '"') {
        is_quoted = !is_quoted;
      } else if (text[at] == ',' && !is_quoted) {
        fields.emplace_back();
      } else {
        fields.back() += text[at];
      }
    }
    start = end + 1;
    if (fields.size() == 1) continue;
    if (header.empty()) {
      header = fields;
      continue;
    }
    SourceRow row;
    for (std::size_t column = 0; column < header.size(); ++column) row[header[column]] = fields.at(column);
    visit(row);
  }
}

Import import_sources(const std::vector<std::string>& names, const ImportOptions& options = {}) {
  std::vector<InputFile> files;
  files.reserve(names.size());
  for (const std::string& name : names) files.push_back({name, file_text(source_path(name))});
  return import_files({}, files, options);
}

double source_total(const Dataset& data, const AreaCode& area, int year, const std::string& group = "") {
  return count_of(data.records.at(area).at({Measure::population, group, data.series.begin()->first, year}))
      .value_or(-1);
}

}  // namespace

TEST_CASE("county files in older layouts import with their own totals") {
  if (skipped_without_sources("county layouts")) return;
  struct CountyFile {
    std::string name, total_column, total_group;
    int first_year, first_code, april_code, totals;
  };
  for (const CountyFile& file : std::vector<CountyFile>{
           {"layouts/cc-est2009-alldata-12.csv", "TOT_POP", "0", 2000, 3, 99, 67 * 10},
           {"layouts/cc-est2019-agesex-34.csv", "POPESTIMATE", "", 2010, 3, 99, 21 * 10},
           {"layouts/cc-est2019-agesex-15.csv", "POPESTIMATE", "", 2010, 3, 99, 4},
           {"layouts/co-est00int-alldata-12.csv", "TOT_POP", "99", 2000, 2, 12, 67 * 11}}) {
    INFO(file.name);
    const Import import = import_sources({file.name});
    CHECK(import.notes.all().empty());
    int compared = 0;
    each_source_row(file_text(source_path(file.name)), [&](SourceRow& row) {
      const int code = std::stoi(row["YEAR"]);
      if (row["AGEGRP"] != file.total_group || code < file.first_code || code == file.april_code) return;
      const int year = file.first_year + code - file.first_code - (code > file.april_code ? 1 : 0);
      const AreaCode county = row["COUNTY"].size() == 5 ? row["COUNTY"] : row["STATE"] + row["COUNTY"];
      REQUIRE(source_total(import.data, county, year) == std::stod(row[file.total_column]));
      ++compared;
      if (file.total_group.empty()) return;
      double by_race = 0;
      for (const char* race : {"white", "black", "american_indian", "asian_pacific", "other"})
        by_race += source_total(import.data, county, year, race);
      REQUIRE(by_race == std::stod(row[file.total_column]));
    });
    CHECK(compared == file.totals);
  }
}

TEST_CASE("town files import with their own totals") {
  if (skipped_without_sources("town layouts")) return;
  for (const auto& [name, vintage, towns] : {std::tuple("layouts/sub-est2019_9.csv", 2019, 169),
                                             {"layouts/sub-est2025_23-first-rows.csv", 2025, 20}}) {
    const Dataset data = import_sources({name}).data;
    int compared = 0;
    each_source_row(file_text(source_path(name)), [&, year = vintage](SourceRow& row) {
      if (row["SUMLEV"] != "061" && row["SUMLEV"] != "040") return;
      const bool is_town = row["SUMLEV"] == "061";
      const AreaCode area = row["STATE"] + (is_town ? row["COUNTY"] + row["COUSUB"] : "");
      REQUIRE(source_total(data, area, year) == std::stod(row["POPESTIMATE" + std::to_string(year)]));
      compared += is_town ? 1 : 0;
    });
    CHECK(compared == towns);
  }
}

TEST_CASE("the ages of the ACS subject table add up to its total") {
  if (skipped_without_sources("S0701")) return;
  const Dataset data = import_sources({"layouts/ACSST1Y2019.S0701.csv"}).data;
  const Cells& alabama = data.records.at("01").at({Measure::surveyed_residents, "", "acs1-2019-s0701", 2019});
  CHECK(count_of(alabama, Sex::both, {1, AgeRange::open}) == 4'849'509);
  CHECK(count_of(alabama) == 4'849'509);
}

TEST_CASE("one vintage's products agree, and titled towns find their codes") {
  if (skipped_without_sources("merging")) return;
  const Import counties = import_sources(
      {"population/cc-est2024-syasex-23.csv", "population/co-est2024-alldata.csv"}, {.state = "23"});
  CHECK(counties.data.series.size() == 1);
  for (const Note& note : counties.notes.all()) CHECK(note.kind != NoteKind::warning);

  const Import towns = import_sources({"towns/sub-mcd-est2020int-pop-23.csv", "towns/sub-est2018_23.csv"});
  // Bancroft was still a town in the older file, which also has far fewer in Ogunquit than the census found.
  CHECK(towns.files[0].places == 529);
  REQUIRE(towns.notes.all().size() == 2);
  CHECK_THAT(towns.notes.all()[1].text,
             Catch::Contains("Ogunquit town has 1,522 people in 2019, against 927"));
  CHECK_THAT(towns.notes.all()[0].text, Catch::Contains("\"Bancroft UT, Aroostook County, Maine\" (57)"));
}

TEST_CASE("WONDER's rows add up to its own total rows") {
  if (skipped_without_sources("WONDER")) return;
  const Dataset data =
      import_sources({"births/national-2020-2024.csv", "deaths/state-85plus-2019-2023.csv"}).data;
  const Cells& births = data.records.at("00").at({Measure::births, "", "wonder-births-2020-2024", 2024});
  CHECK(5 * count_of(births, Sex::both, {15, 49}).value_or(0) == Approx(18'156'017).epsilon(1e-12));
  double deaths = 0;
  for (const AreaCode& state : data.states()) {
    deaths += count_of(data.records.at(state).begin()->second, Sex::both, {85, AgeRange::open}).value_or(0);
  }
  CHECK(5 * deaths == Approx(4'645'626).epsilon(1e-12));
}

TEST_CASE("a county with no townships keeps its cities") {
  if (skipped_without_sources("Minnesota's towns")) return;
  const std::string name = "towns/sub-est2019_27.csv";
  const Dataset data = import_sources({name}).data;
  CHECK(source_total(data, "2705343000", 2019) == 429'606);
  double unplaced = source_total(data, "27", 2019);
  for (const AreaCode& county : data.children("27")) {
    for (const AreaCode& town : data.children(county)) unplaced -= source_total(data, town, 2019);
  }
  each_source_row(file_text(source_path(name)), [&](SourceRow& row) {
    if (row["SUMLEV"] == "157" && row["PLACE"] == "99990" && row["PRIMGEO_FLAG"] == "1")
      unplaced -= std::stod(row["POPESTIMATE2019"]);
  });
  CHECK(unplaced == 0);
}

TEST_CASE("census and ACS tables import with their own totals") {
  if (skipped_without_sources("census tables")) return;
  struct TableFile {
    std::string name, total_column;
    Measure measure;
    std::string series;
    int year;
    std::size_t cells;
    int places;
  };
  using enum Measure;
  for (const TableFile& file : std::vector<TableFile>{
           {"layouts/DECENNIALDP2020.DP1-Data.csv", "DP1_0001C", population, "census-2020", 2020, 36, 52},
           {"layouts/acs-acs1-profile-2018-GROUP_DP05_DATA.csv", "DP05_0001E", population, "acs1-2018", 2018,
            15, 52},
           {"layouts/acs-acs1-subject-2018-GROUP_S0101_DATA.csv", "S0101_C01_001E", population, "acs1-2018",
            2018, 36, 52},
           {"households/acs1-2018-B01001.csv", "B01001_001E", population, "acs1-2018", 2018, 46, 52},
           {"households/acs1-2006-B25007.csv", "B25007_001E", households, "acs1-2006", 2006, 10, 52},
           {"towns/DEC_10_SF1_SF1DP1_with_ann.csv", "HD01_S001", population, "census-2010", 2010, 36, 533}}) {
    INFO(file.name);
    const Dataset data = import_sources({file.name}).data;
    int compared = 0;
    each_source_row(file_text(source_path(file.name)), [&](SourceRow& row) {
      const std::string id = row["GEO_ID"] + row["GEO.id"];
      if (id.find("US") == std::string::npos) return;
      const Cells& cells = data.records.at(id.substr(9)).at({file.measure, "", file.series, file.year});
      REQUIRE(cells.size() == file.cells);
      REQUIRE(count_of(cells, Sex::both, {file.measure == households ? 15 : 0, AgeRange::open}) ==
              std::stod(row[file.total_column]));
      ++compared;
    });
    CHECK(compared == file.places);
  }
}

TEST_CASE("B23001's civilians are the lines that its legend calls so") {
  if (skipped_without_sources("B23001")) return;
  std::string table = file_text(source_path("labour/acs1-2018-B23001.csv"));
  const Dataset by_numbers = import_files({}, {{"acs1-2018.csv", table}}).data;
  std::map<std::string, std::string> legend{{"GEO_ID", "Geography"}};
  each_source_row(file_text(source_path("labour/legend-B23001.csv")),
                  [&](SourceRow& row) { legend[row["VARIABLE"]] = row["LABEL"]; });
  std::string labels;
  const std::size_t end = table.find_first_of("\r\n");
  for (std::size_t at = 0, comma = 0; at < end; at = comma + 1) {
    comma = std::min(table.find(',', at), end);
    labels += (at == 0 ? "\n" : ",") + legend[table.substr(at, comma - at)];
  }
  CHECK(import_files({}, {{"acs1-2018.csv", table.insert(end, labels)}}).data == by_numbers);
  CHECK(by_numbers.records.at("23").begin()->second.size() == 2 * 13 + 1);
}

TEST_CASE("a table of block groups is refused as one") {
  if (skipped_without_sources("block groups")) return;
  CHECK_THROWS_WITH(import_sources({"layouts/ACSDT5Y2020.B01001-Data.csv"}),
                    Catch::Contains("not states, counties") && Catch::Contains("Block Group 1"));
}

TEST_CASE("WONDER's population meets its own total rows") {
  if (skipped_without_sources("WONDER's population")) return;
  const Import import = import_sources({"layouts/bridged-washington-ny.txt"});
  CHECK(import.notes.all().empty());
  CHECK(source_total(import.data, "36115", 2020) == 60'606);
  double all_years = 0;
  for (int year = 1990; year <= 2020; ++year) all_years += source_total(import.data, "36115", year);
  CHECK(all_years == 1'912'572);
}

TEST_CASE("the permits of a state's towns and of its counties agree") {
  if (skipped_without_sources("permits")) return;
  for (const int year : {2007, 2024}) {
    const Dataset data =
        import_sources({"towns/sub-est2018_23.csv", concat("permits/places-", year, ".txt.gz"),
                        concat("permits/counties-", year, ".txt.gz")},
                       {.state = "23"})
            .data;
    const RecordKey key{Measure::permits, "", "census-permits", year};
    double in_towns = 0;
    for (const AreaCode& town : data.children("23005")) {
      if (data.records.at(town).contains(key)) in_towns += data.records.at(town).at(key).front().value;
    }
    CHECK(in_towns == count_of(data.records.at("23005").at(key)));
  }
}
