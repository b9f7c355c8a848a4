#include "importing.hpp"
#include "popcast/io/limits.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

TEST_CASE("a table's rows are a user's own figures") {
  const Import import = import_files({}, {sample("observations.csv")});
  CHECK(figure(import.data, "04001", people_in("own", 2020)) == 57060);
  CHECK(figure(import.data, "04001", {Measure::births, "", "own", 2020}, Sex::both, {20, 24}) == 1234.75);
  CHECK(figure(import.data, "04001", {Measure::net_migration, "", "own", 2020}) == -1500);
  CHECK(import.data.series.at("own").vintage == 0);
  CHECK(import.data.areas.at("0400112345") == Area{"0400112345", "Alder town", Level::town, "04001"});
  CHECK(import.files[0].places == 2);
  CHECK(import.files[0].observations == 42);
  CHECK(import.files[0].measures ==
        std::vector<std::string>{"population", "births", "deaths", "net_migration"});
}

TEST_CASE("years may run across, and levels follow from parents") {
  const Dataset data = imported({sample("years-across.csv")});
  CHECK(figure(data, "quay", people_in("own", 2021)) == 120);
  CHECK(figure(data, "north", people_in("own", 2021)) == absent);
  CHECK(figure(data, "north", {Measure::births, "", "own", 2019}) == 4);
  CHECK(data.states() == std::vector<AreaCode>{"isle"});
  CHECK(data.areas.at("north").level == Level::county);
  CHECK(data.areas.at("quay").level == Level::town);
  CHECK(imported({edited(sample("years-across.csv"), "north,,,", "NORTH,,,")}) == data);
  CHECK(imported({table_with("7,2020,population,,,5,isle\n", ",parent")}).areas.contains("7"));
}

TEST_CASE("Suppressed is not zero") {
  const Import import = import_files({}, {edited(sample("observations.csv"), ",1010,", ",Suppressed,")});
  CHECK(figure(import.data, "04001", people_in("own", 2020), Sex::female, {5, 9}) == absent);
  CHECK(figure(import.data, "04001", people_in("own", 2020)) == absent);
  CHECK_THAT(notes_text(import), Contains("not as zero: 1, first on line 3"));
  CHECK(imported({exported(import.data)}) == import.data);
}

TEST_CASE("what is wrong is refused with its file, line, value and fix") {
  const std::string row = "04001,2020,population,";
  for (const auto& [rows, message] : std::vector<std::pair<std::string, std::string>>{
           {row + ",,10\n" + row + ",,11",
            "line 3: population of area 04001 in 2020 (all ages) is 11 here, but 10 in mine.csv, line 2. "
            "Remove"},
           {row + ",0-4,1\n" + row + ",10+,1",
            "line 3: in the population of area 04001 in 2020, there is a gap beside age 10+: no figure for "
            "age 5-9. Add"},

           {row + ",0-5,1\n" + row + ",5+,1",
            "line 3: in the population of area 04001 in 2020, age 5+ overlaps age 0-5. Correct"},
           {row + ",0-9,2\n" + row + ",5-9,1\n" + row + ",10+,1",
            "line 2: in the population of area 04001 in 2020, age 0-9 overlaps age 5-9"},
           {row + "f,,10\n" + row + "m,,10\n" + row + ",,30",
            "line 4: in the population of area 04001 in 2020, the total for all ages is 30, but its parts "
            "add up to 20"},
           {row + ",,-3", "line 2, column \"value\": \"-3\" is negative"},
           {row + ",,12%", "\"12%\" is not a number"},
           {row + ",,１２", "is not a number"},
           {row + ",#-#,5", "is not an age"},
           {row + ",,nan", "\"nan\" is not a number"},
           {row + ",,1e300", "cannot be the population"},
           {row + ",,66,417", "line 2: \"417\" stands beyond the header's 6 columns"},
           {row + "1,,5", "\"1\" is not a sex"},
           {row + ",teens,5", "\"teens\" is not an age"},
           {row + ",9-5,5", "\"9-5\" is not an age"},
           {row + ",\"0-4,5\n" + row + ",\"5+\",5", "line 2: a quotation mark opens here"},
           {row + ",,5\n04003;2020;population;;;7",
            "line 3: \"04003;2020;population;;;7\" looks like a whole row"},
           {"04001,2019-20,population,,,5", "\"2019-20\" is not a year"},
           {"04001,2020,jobs,,,5", "\"jobs\" is not a measure. Use one of: population, births"},
           {"2.30056E+09,2020,population,,,5", "\"2.30056E+09\" is not a known area or a FIPS code"},
           {",2020,population,,,5", "names no area"},
           {"", "no figures"}}) {
    CHECK_THAT(refusal({table_with(rows)}), Catch::StartsWith("bad_file: mine.csv") && Contains(message));
  }
  CHECK_THAT(refusal({table_with("a,2020,population,,,5,b\nb,2020,population,,,5,a", ",parent")}),
             Contains("run in a circle"));
  CHECK_THAT(notes_text(import_files({}, {table_with(row + ",0-84,1\n" + row + ",85,1")})),
             Contains("line 3") && Contains("write the last group as 85+"));
  CHECK_THAT(refusal({table_with("−3000,2020,population,,,5")}, imported({sample("observations.csv")})),
             Contains("is not a known area or a FIPS code"));
  CHECK_THAT(refusal({{"x.csv", "area,measure,sex,age,value\n"}}), Contains("no column \"year\""));
  CHECK_THAT(refusal({{"x.csv", "area,year,measure,value,Value\n"}}), Contains("two columns are named"));
  CHECK_THAT(refusal({{"x.csv", "colour,size\nred,1\n"}}),
             Contains("no row is the header of a known layout"));
  CHECK_THAT(refusal({{"x.csv", " \n"}}), Contains("is empty"));
  CHECK_THAT(refusal({{"x.xlsx", "PK\x03\x04"}}), Contains("save the sheet as CSV"));
  CHECK_THAT(refusal({sample("observations.csv")}, {}, {.state = "35"}),
             Contains("No file has figures for state \"35\""));
}

TEST_CASE("a county that changed code is joined if it kept its ground, else refused") {
  const Import renamed =
      import_files({}, {table_with("46113,2010,population,,,10\n46102,2020,population,,,12")});
  CHECK(renamed.data.children("46") == std::vector<AreaCode>{"46102"});
  CHECK(figure(renamed.data, "46102", people_in("own", 2010)) == 10);
  CHECK_THAT(notes_text(renamed), Contains("mine.csv, line 2: county code 46113 became 46102"));
  CHECK_THAT(refusal({table_with("09001,2019,population,,,10\n09120,2023,population,,,12")}),
             Contains("line 2") && Contains("planning regions"));
  CHECK_THAT(refusal({table_with(
                 "51515,2010,population,,,1\n51019,2010,population,,,9\n51019,2020,population,,,11")}),
             Contains("joined Bedford County"));
  CHECK(refusal({table_with("51515,2010,population,,,1\n51019,2010,population,,,9")}) == "accepted");
  CHECK_THAT(refusal({table_with("04001,2010,population,,,1,Oak\n04099,2020,population,,,2,Oak", ",name")}),
             Contains("line 3: Oak has code 04001 until 2010 and code 04099 until 2020"));
}

TEST_CASE("past a limit, a file is refused") {
  CHECK_THAT(refusal({table_with(std::string(limits::rows + 1, '\n'))}),
             Catch::StartsWith("too_large") && Contains("10,000,000 rows"));
  CHECK_THAT(refusal({table_with(std::string(limits::columns, ','))}),
             Catch::StartsWith("too_large: mine.csv, line 2"));
  CHECK_THAT(refusal({table_with(std::string(limits::field_bytes + 1, 'x'))}),
             Catch::StartsWith("too_large: mine.csv, line 2"));
  CHECK_THAT(refusal({{"deep.json", "{\"a\":" + std::string(100'000, '[')}}),
             Catch::StartsWith("too_large") && Contains("nesting"));
}

TEST_CASE("progress rises to one, and throwing from it cancels") {
  std::string rows;
  for (int row = 0; row < 20'000; ++row) rows += "04001,2020,population,,,5\n";
  std::vector<double> heard;
  import_files({}, {table_with(rows)}, {}, [&](std::string_view, double done) { heard.push_back(done); });
  CHECK(heard.size() >= 5);
  CHECK(std::is_sorted(heard.begin(), heard.end()));
  CHECK(heard.back() == 1);
  const auto cancel = [](std::string_view, double done) {
    if (done > 0.3) throw std::runtime_error("cancelled");
  };
  CHECK_THROWS_WITH(import_files({}, {table_with(rows)}, {}, cancel), "cancelled");
}
