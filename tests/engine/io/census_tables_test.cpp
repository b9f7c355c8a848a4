#include "importing.hpp"
#include "popcast/api/engine.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

const AreaCode alder_city = "0400112345";

/// Peña County by age in 2020 and 2021, with Alder city and St. Cedar town.
const Dataset& county_with_towns() {
  static const Dataset data =
      imported({sample("cc-est2021-agesex-04.csv"), sample("sub-est2021_4.csv")}, {.state = "04"});
  return data;
}

InputFile renamed(const std::string& from, const std::string& to) {
  return {to, sample(from).bytes};
}

InputFile without_line(InputFile file, int line) {
  std::size_t start = 0;
  while (--line > 0) start = file.bytes.find('\n', start) + 1;
  file.bytes.erase(start, file.bytes.find('\n', start) + 1 - start);
  return file;
}

ProjectedTable cohorts_projected(const Dataset& data, const AreaCode& area) {
  Engine engine;
  engine.load("data", data);
  return engine.project({.data = "data", .method = "recommended", .to = 2026},
                        {.name = "cohorts", .areas = {area}});
}

/// In the table's first year.
double people_projected(const Table& cohorts, std::string_view age = {}) {
  double people = 0;
  for (const auto& row : cohorts.rows) {
    if (row[2] == cohorts.rows[0][2] && (age.empty() || std::get<std::string>(row[4]) == age))
      people += std::get<double>(row[5]);
  }
  return people;
}

}  // namespace

TEST_CASE("P12 gives counties and towns by age, and names what it leaves out") {
  const InputFile file = sample("DECENNIALDHC2020.P12-Data.csv");
  const Import import = import_files({}, {file});
  const RecordKey key = people_in("census-2020", 2020);
  // Men run from 100 to 122 in 23 groups, and women from 200. The county has eight times as many.
  CHECK(figure(import.data, alder_city, key) == 2553 + 4853);
  CHECK(figure(import.data, alder_city, key, Sex::male, {15, 19}) == 103 + 104);
  CHECK(figure(import.data, "04001", key, Sex::female, {85, AgeRange::open}) == 8 * 222);
  CHECK(import.data.children("04001") == std::vector{alder_city});
  CHECK_THAT(notes_coded(import.notes, "places_left_out"),
             Contains("Census Tract 1") && Contains("14,812") && !Contains("not defined"));
  CHECK(imported({without_line(file, 2)}) == import.data);
  CHECK(imported({without_line(file, 1)}) == import.data);
  CHECK(imported({renamed(file.name, "download.csv")}) == import.data);
  CHECK_THAT(refusal({edited(file, ",2553,100,", ",2553,400,")}),
             Contains("line 4") && Contains("add up to 2,853, but their total is 2,553"));
}

TEST_CASE("a census table whose variables fit two censuses asks for its year") {
  const InputFile file{
      "people.json",
      R"([["NAME","P001001","H003001","H003002","state"],["Arizona","900","500","400","04"]])"};
  CHECK_THAT(refusal({file}), Catch::StartsWith("vintage_needed"));
  CHECK_THAT(refusal({file}, {}, {.vintage = 2012}), Contains("there was none in 2012"));
  const Dataset data = imported({{"DECENNIALSF12010.H3-2020-05-01T10.csv", file.bytes}});
  CHECK(figure(data, "04", {Measure::homes, "", "census-2010", 2010}) == 500);
  CHECK(figure(data, "04", {Measure::households, "", "census-2010", 2010}) == 400);
}

TEST_CASE("a profile's lines are known by their labels, or else by their sums") {
  const InputFile factfinder = sample("DEC_00_SF1_DP1_with_ann.csv");
  const Dataset data = imported({factfinder});
  CHECK(figure(data, alder_city, people_in("census-2000", 2000), Sex::both, {25, 34}) == 600);
  CHECK(figure(data, alder_city, people_in("census-2000", 2000), Sex::male) == 4500);
  CHECK(figure(data, alder_city, {Measure::group_quarters, "", "census-2000", 2000}) == 70);
  CHECK(figure(data, alder_city, {Measure::households, "", "census-2000", 2000}) == 3900);
  CHECK(figure(data, alder_city, {Measure::homes, "", "census-2000", 2000}) == 4400);
  CHECK(imported({without_line(factfinder, 2)}) == data);
  CHECK(imported({edited(factfinder, "HC01_VC0", "HC01_VC20")}) == data);

  // Until 2016 DP05 had no sex ratio on its fourth line. The sums tell so, whatever the year.
  const InputFile newer = sample("acs5-2021-DP05.json");
  const InputFile older = edited(edited(newer, ", \"97.8\"", ""), ", \"DP05_0018E\"", "");
  for (const InputFile& file : {newer, older}) {
    const Import import = import_files(county_with_towns(), {file});
    CHECK(figure(import.data, alder_city, people_in("acs5-2021", 2021), Sex::both, {0, 4}) == 100);
    CHECK(figure(import.data, alder_city, people_in("acs5-2021", 2021)) == 9100);
    CHECK_THAT(notes_coded(import.notes, "places_left_out"), Contains("\"Fir CDP, Arizona\" (910)"));
  }
}

TEST_CASE("data.census.gov's view is read as CSV and as a workbook's sheet") {
  const InputFile view = sample("ACSST5Y2021.S0101-view.csv");
  const Dataset data = import_files(county_with_towns(), {view}).data;
  CHECK(figure(data, "04001", people_in("acs5-2021", 2021), Sex::female, {10, 14}) == 2020);
  CHECK(figure(data, "04001", people_in("acs5-2021", 2021)) == 57060);

  std::string sheet =
      ",\"Peña County, Arizona\"\n,Total,,Percent,,Male,,Percent Male,,Female,,Percent Female\nLabel";
  for (int pair = 0; pair < 6; ++pair) sheet += ",Estimate,Margin of Error";
  const std::vector<InputFile> workbook{
      {"ACSST5Y2021.S0101.xlsx, sheet Information", "Age and Sex\nTABLE ID:,S0101\n"},
      {"ACSST5Y2021.S0101.xlsx, sheet Data", sheet + "\n" + without_line(view, 1).bytes}};
  CHECK(import_files(county_with_towns(), workbook).data == data);

  CHECK_THAT(refusal({without_line(view, 6)}, county_with_towns()), Contains("not the lines of table S0101"));
  CHECK_THAT(refusal({edited(view, "\"3,000\"", "5.3%")}, county_with_towns()),
             Contains("Download table B01001"));
  CHECK_THAT(refusal({view}), Contains("ZIP download has their codes"));
  CHECK_THAT(notes_coded(import_files(county_with_towns(), {renamed(view.name, "acs5-2021.csv")}).notes,
                         "table_assumed"),
             Contains("S0101"));
}

TEST_CASE("tidycensus gives households by age, and civilians in the labor force") {
  const Import import = import_files({}, {sample("tidycensus-acs1-2021.csv")});
  const RecordKey households{Measure::households, "", "acs1-2021", 2021};
  CHECK(figure(import.data, "04", households, Sex::both, {25, 34}) == 20 + 2);
  CHECK(figure(import.data, "04", households) == 495);
  // Each of B23001's lines holds its own number.
  const RecordKey workers{Measure::labor_force, "", "acs1-2021", 2021};
  CHECK(figure(import.data, "04", workers, Sex::male, {16, 19}) == 6);
  CHECK(figure(import.data, "04", workers, Sex::male, {62, 69}) == 69 + 74);
  CHECK(figure(import.data, "04", workers, Sex::female, {75, AgeRange::open}) == 170);
  CHECK(figure(import.data, "04", workers) == 2 * (375 + 74 + 79 + 84) + 13 * 86);
  CHECK_THAT(join(import.files[0].skipped), Contains("Left out table B19013"));
}

TEST_CASE("B01001 is read long and wide, and only small places' survey is of five years") {
  const Dataset wide = imported({case_named("22-ACSDT5Y2022.B01001-Data.csv")});
  CHECK(figure(wide, "23021", people_in("acs5-2022", 2022)) == 4600);
  CHECK(wide.series.at("acs5-2022").years_pooled == 5);
  const InputFile tidy = case_named("21-tidycensus-acs.csv");
  CHECK_THAT(refusal({tidy}), Catch::StartsWith("vintage_needed"));
  CHECK(imported({tidy}, {.vintage = 2022}) == wide);

  const Import partial = import_files({}, {without_line(tidy, 5)}, {.vintage = 2022});
  CHECK(partial.data.records.at("23021").begin()->second ==
        Cells{{Sex::female, {}, 2300}, {Sex::male, {}, 2300}});
  CHECK_THAT(join(partial.files[0].skipped), Contains("do not cover everyone"));
  CHECK_THAT(refusal({edited(tidy, "Piscataquis County, Maine", "ZCTA5 23021")}, {}, {.vintage = 2022}),
             Contains("not states, counties") && Contains("4,600"));
}

TEST_CASE("a table that is of no use is named, with the one to fetch") {
  const InputFile ages = case_named("22-ACSDT5Y2022.B01001-Data.csv");
  CHECK_THAT(refusal({edited(ages, "B01001_", "B01001A_")}),
             Contains("one race") && Contains("download B01001 or P12"));
  CHECK_THAT(refusal({edited(ages, "B01001_", "B19001_")}), Contains("table B19001"));
  CHECK_THAT(refusal({{"flows.csv", "y2_statefips,y1_statefips,n1,n2\n4,6,10,20\n"}}),
             Contains("IRS") && Contains("co-est-alldata"));
  CHECK_THAT(refusal({{"cbsa-est2021.csv", "CBSA,MDIV,STCOU,NAME,POPESTIMATE2021\n10180,,,Alder,5\n"}}),
             Contains("metropolitan"));
}

TEST_CASE("subdivisions are not added to a county whose towns are its cities") {
  const InputFile townships{
      "acs5-2021.csv",
      "GEO_ID,NAME,B01003_001E\n0600000US0400190000,\"Oak township, Peña County, Arizona\",60000\n"};
  CHECK_THAT(refusal({townships}, county_with_towns()),
             Contains("Oak township") && Contains("table for places"));
  const InputFile all{townships.name,
                      townships.bytes + "0600000US0400112345,Alder,4000\n0600000US0400123456,Cedar,1000\n"};
  CHECK(import_files(county_with_towns(), {all}).data.children("04001").size() == 3);
}

TEST_CASE("a census or survey table alone is enough to project a county") {
  const ProjectedTable counted =
      cohorts_projected(imported({sample("DECENNIALDHC2020.P12-Data.csv")}), "04001");
  CHECK(people_projected(counted.table) == 8 * 7406);
  CHECK(notes_coded(counted.notes, "ages_from_survey").empty());

  const InputFile survey = case_named("22-ACSDT5Y2022.B01001-Data.csv");
  Engine engine;
  engine.load("data", imported({survey}));
  const ProjectedTable surveyed =
      engine.project({"data", "recommended"}, {.name = "cohorts", .areas = {"23021"}});
  CHECK(people_projected(surveyed.table) == 4600);
  CHECK_FALSE(notes_coded(surveyed.notes, "ages_from_survey").empty());

  // An estimate of the same year sets the level, and the survey only the ages.
  engine.load("data",
              imported({survey, {"co-est2022.csv", "SUMLEV,STATE,COUNTY,POPESTIMATE2022\n50,23,21,4830\n"}}));
  CHECK(people_projected(
            engine.project({"data", "recommended"}, {.name = "cohorts", .areas = {"23021"}}).table) == 4830);
}

TEST_CASE("a survey gives a town its ages, and never displaces a county's estimates") {
  const InputFile newer = edited(case_named("22-ACSDT5Y2022.B01001-Data.csv"), "US23021", "US04001");
  const ProjectedTable before = cohorts_projected(county_with_towns(), "04001");
  CHECK(cohorts_projected(import_files(county_with_towns(), {newer}).data, "04001").table.rows ==
        before.table.rows);

  const ProjectedTable town =
      cohorts_projected(import_files(county_with_towns(), {sample("acs5-2021-DP05.json")}).data, alder_city);
  CHECK_THAT(notes_coded(town.notes, "town_ages_from_survey"), Contains("not on a count"));
  CHECK(people_projected(town.table) == 6500);
  // A seventh of those surveyed are 85 or older, against a seventeenth of the county.
  CHECK(people_projected(town.table, "85+") == Approx(6500.0 / 7).epsilon(0.15));
}

TEST_CASE("a newer survey of one township leaves the county its others") {
  const InputFile cities{
      "sub-est2021.csv",
      "SUMLEV,STATE,COUNTY,PLACE,POPESTIMATE2020,POPESTIMATE2021\n157,4,1,12345,6000,6000\n"};
  const InputFile all{"acs5-2020.csv",
                      "GEOID,B01003_001E\n0400112345,6000\n0400120000,25000\n0400130000,30000\n"};
  const InputFile one{"acs5-2021.csv", "GEOID,B01003_001E\n0400120000,26000\n"};
  Engine engine;
  engine.load("data", import_files(imported({sample("cc-est2021-agesex-04.csv"), cities, all}), {one}).data);
  std::set<Field> towns;
  const Table table = engine.project({"data", "recommended"}, {.name = "towns"}).table;
  for (const auto& row : table.rows) towns.insert(row[0]);
  CHECK(towns.contains("0400130000"));
}

TEST_CASE("a count with an exponent has no thousands mark") {
  const InputFile file = sample("tidycensus-characteristics.csv");
  CHECK(imported({edited(file, ",2000\n", ",2.000E+03\n")}) == imported({file}));
}

TEST_CASE("a table that is repeated for each race is read for everyone") {
  const InputFile file{"ACSDT5YSPT2021.B01003-Data.csv",
                       "GEO_ID,POPGROUP,B01003_001E\n0400000US04,002,70\n0400000US04,001,90\n"};
  CHECK(figure(imported({file}), "04", people_in("acs5-2021", 2021)) == 90);
}
