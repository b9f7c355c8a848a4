#include "importing.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

TEST_CASE("sub-est takes townships or places county by county") {
  const InputFile file = case_named("01-sub-est2024_27.csv");
  const Import import = import_files({}, {file});
  CHECK(figure(import.data, "2700111111", people_in("census-v2024", 2024)) == 16'000);
  CHECK(figure(import.data, "2705322222", people_in("census-v2024", 2024)) == 500'000);
  CHECK(figure(import.data, "2705333333", people_in("census-v2024", 2024)) == 700'000);
  CHECK(notes_text(import).empty());
  const InputFile cut{file.name, file.bytes.substr(0, file.bytes.rfind("157,"))};
  CHECK_THAT(notes_coded(import_files({}, {cut}).notes, "places_left_out"),
             Contains("\"Rest of Hennepin County\" (700,000)"));
}

TEST_CASE("a city is not filed as the township of its name") {
  const Import import = import_files({}, {case_named("02-places.csv"), case_named("02-sub-est2024_27.csv")});
  CHECK(import.data == imported({case_named("02-sub-est2024_27.csv")}));
  CHECK_THAT(notes_coded(import.notes, "names_unmatched"), Contains("\"Alder city, Minnesota\" (9,000)"));
}

TEST_CASE("one state's ages with national totals give that state") {
  const Import import =
      import_files({}, {case_named("15-cc-est2021-alldata-22.csv"), case_named("15-co-est2021-alldata.csv")});
  CHECK(import.data.states() == std::vector<AreaCode>{"22"});
  CHECK(figure(import.data, "22001", people_in("census-v2021", 2020)) == 3600);
  CHECK_THAT(notes_coded(import.notes, "states_without_ages"), Contains("Alabama"));
  CHECK(imported({case_named("15-co-est2021-alldata.csv")}).states().size() == 2);
}

TEST_CASE("a named city that has since joined its county is added to it") {
  const Import import =
      import_files({}, {case_named("16-cc-est2021-alldata-51.csv"), case_named("16-co-est00int-01-51.csv")});
  CHECK(figure(import.data, "51019", people_in("census-intercensal-2010", 2009)) == 3500);
  CHECK_THAT(notes_coded(import.notes, "county_merged"), Contains("Bedford city joined Bedford County"));
}

TEST_CASE("Puerto Rico has its name, and a county's code may have five digits") {
  const InputFile island = case_named("17-cc-est2021-alldata-72.csv");
  CHECK(imported({island}).areas.at("72").name == "Puerto Rico");
  CHECK(imported({edited(edited(island, "STATE,COUNTY", "MUNICIPIO"), "50,72,", "50,")}) ==
        imported({island}));
  const InputFile kent = case_named("18-cc-est2021-alldata-10.csv");
  CHECK(figure(imported({kent}), "10001", people_in("census-v2021", 2021)) == 3600);
  CHECK_THAT(refusal({edited(kent, "10001", "11001")}),
             Contains("\"11001\" is not a whole number from 0 to 999"));
}

TEST_CASE("subdivisions that are not defined are left out") {
  const Import import =
      import_files({}, {case_named("23-not-defined-own.csv"), case_named("23-sub-est2024_23.csv")});
  CHECK(import.data.children("23005") == std::vector<AreaCode>{"2300511111"});
  CHECK(notes_text(import).empty());
  for (const FileReport& file : import.files) CHECK_THAT(join(file.skipped), Contains("not defined"));
}

TEST_CASE("the API's and tidycensus's estimates are read, less a census year's three months") {
  const Dataset wide = imported({case_named("09-tidycensus-wide.csv")});
  const std::string series = "census-estimates-2021";
  CHECK(figure(wide, "23021", people_in(series, 2020)) == 18'000);
  CHECK(figure(wide, "23021", people_in(series, 2021)) == 18'100);
  CHECK(figure(wide, "23021", {Measure::births, "", series, 2020}) == absent);
  CHECK(figure(wide, "23021", {Measure::net_migration, "", series, 2021}) == 220);
  CHECK(figure(imported({case_named("21-census-api.json")}), "23021",
               people_in("census-estimates-2023", 2023)) == 18'000);

  const InputFile dated{
      "v2019.csv",
      "NAME,GEOID,variable,value,DATE\n\"Peña County, Arizona\",04001,DENSITY,3.5,12\n"
      "\"Peña County, Arizona\",04001,POP,900,2\n\"Peña County, Arizona\",04001,POP,990,12\n"};
  CHECK(imported({dated}).records.at("04001") ==
        Dataset::Records{{people_in("census-v2019", 2019), {{Sex::both, {}, 990}}}});

  const Dataset ages = imported({sample("tidycensus-characteristics.csv")}, {.vintage = 2022});
  CHECK(figure(ages, "04001", people_in("census-v2022", 2021), Sex::male, {85, AgeRange::open}) == 1170);
  CHECK(figure(ages, "04001", people_in("census-v2022", 2021)) == 57'060);
}

TEST_CASE("a user's table with tidycensus's headings stays the user's own") {
  const InputFile file{"mine.csv", "GEOID,NAME,year,population,births\n04001,Peña County,2020,900,12\n"};
  CHECK(figure(imported({file}), "04001", {Measure::births, "", "own", 2020}) == 12);
}

TEST_CASE("WONDER's population is read, with the zeros that it hides") {
  const InputFile file = sample("wonder-population.txt");
  const Import import = import_files({}, {file});
  CHECK(figure(import.data, "04001", people_in("census-v2022", 2021), Sex::male, {85, AgeRange::open}) == 0);
  CHECK(figure(import.data, "04001", people_in("census-v2022", 2021)) == 57'060 - 1170);
  CHECK(notes_text(import).empty());
  CHECK_THAT(notes_coded(import_files({}, {edited(file, "\t2020\n", "\t20\n")}).notes, "totals_unmet"),
             Contains("2,000 fewer"));
  CHECK_THAT(refusal({edited(file, "Estimates: 2021", "Estimates: 2020; 2021")}),
             Contains("grouped by year"));
  CHECK(imported(
            {edited(file, "Single-Race Population Estimates 2020", "Bridged-Race Population Estimates 1990")})
            .series.contains("nchs-bridged-2022"));
  CHECK(figure(imported({case_named("22-wonder-population.txt")}), "23021",
               people_in("census-estimates-2020", 2020)) == 18'000);
}

TEST_CASE("a suppressed race leaves an estimate for everyone, unless it could be much of it") {
  const InputFile file = case_named("26-wonder-suppressed-race.txt");
  const RecordKey key{Measure::deaths, "", "wonder-deaths-by-race", 2023};
  const Dataset data = imported({file});
  CHECK(figure(data, "23", key) == 15'000);
  CHECK(data.series.at(key.series).is_stand_in());
  CHECK(figure(imported({edited(file, "15000", "15")}), "23", key) == absent);
}

TEST_CASE("permits are the homes of all four kinds of building") {
  const RecordKey key{Measure::permits, "", "census-permits", 2021};
  const Import import =
      import_files({}, {sample("co2021a.txt"), sample("we2021a.txt"), sample("sub-est2021_4.csv")});
  CHECK(figure(import.data, "04001", key) == 100 + 10 + 7 + 40);
  CHECK(figure(import.data, "0400112345", key) == 20 + 2);
  CHECK(figure(import.data, "0400123456", key) == 4 + 1);
  CHECK_THAT(join(import.files[1].skipped), Contains("\"Peña County Unincorporated Area\" (9)"));
  CHECK_THAT(refusal({edited(sample("co2021a.txt"), "2021,04", "202103,04")}), Contains("is a month"));
}

TEST_CASE("the labor force and the yearly homes are read") {
  const Dataset data = imported({sample("Unemployment2021.csv"), sample("CO-EST2021-HU.csv")});
  const RecordKey workers{Measure::labor_force, "", "bls-laus-2021", 2020};
  CHECK(figure(data, "04", workers) == 50'000);
  CHECK(figure(data, "04001", workers) == 30'000);
  CHECK(figure(data, "04001", {Measure::homes, "", "census-v2021", 2021}) == 25'400);
  const InputFile long_form{"Unemployment.csv",
                            "FIPS_Code,State,Area_Name,Attribute,Value\n4001,AZ,Peña,Employed_2021,7\n"
                            "4001,AZ,Peña,Civilian_labor_force_2021,9\n"};
  CHECK(figure(imported({long_form}), "04001", {Measure::labor_force, "", "bls-laus-2021", 2021}) == 9);
  CHECK(imported({exported(data)}) == data);
}

TEST_CASE("the notes that come with a table are passed over") {
  const InputFile table = sample("DECENNIALDHC2020.P12-Data.csv");
  CHECK(imported({{"p12.zip/DECENNIALDHC2020.P12-Column-Metadata.csv",
                   "\"Column Name\",\"Label\"\n\"GEO_ID\",\"Geography\"\n"},
                  table,
                  {"p12.zip/DECENNIALDHC2020.P12-Table-Notes.txt", "SEX BY AGE\n"}}) == imported({table}));
}

TEST_CASE("a life table may mix rows for both sexes with rows for each") {
  const std::string rows =
      "00,2020,death_rate,,0,0.005\n00,2020,death_rate,female,1-84,0.004\n00,2020,death_rate,male,1-84,0."
      "006\n"
      "00,2020,death_rate,,85+,0.15\n";
  CHECK(notes_text(import_files({}, {table_with(rows)})).empty());
  CHECK_THAT(notes_text(import_files({}, {edited(table_with(rows), ",male,1-84", ",male,1-79")})),
             Contains("no figure for age 80-84"));
}

TEST_CASE("a county's code cannot start with the nation's") {
  const InputFile file = case_named("22-ACSDT5Y2022.B01001-Data.csv");
  for (const std::string id : {"0500000US00021", "0600000US0002112345"})
    CHECK_THAT(refusal({edited(file, "0500000US23021", id)}),
               Contains("line 2") && Contains("lies in no state"));
}
