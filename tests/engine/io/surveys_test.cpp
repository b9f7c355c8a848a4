#include "importing.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

TEST_CASE("WONDER's notes give the sex and the years, and Suppressed is not zero") {
  const Import import = import_files({}, {sample("wonder-deaths.csv")});
  const RecordKey key{Measure::deaths, "", "wonder-deaths-2021-2023", 2023};
  CHECK(import.data.records.at("04001").at(key) ==
        Cells{{Sex::female, {0, 0}, 5}, {Sex::female, {1, 4}, 0}, {Sex::female, {10, 14}, 400}});
  CHECK(import.data.series.at(key.series).years_pooled == 3);
  CHECK(import.data.records.size() == 1);
  CHECK_THAT(notes_text(import), Contains("not as zero: 1, first on line 4"));
}

TEST_CASE("a WONDER export that is not of everyone is refused") {
  const InputFile file = sample("wonder-deaths.csv");
  CHECK_THAT(refusal({edited(file, "Sex: Female", "ICD-10 Codes: C00-D48 (Neoplasms)")}),
             Contains("line 10") && Contains("limited by \"ICD-10 Codes\""));
  CHECK_THAT(refusal({edited(file, "2021; 2022;", "2019; 2022;")}), Contains("limited by \"Year/Month\""));
  CHECK_THAT(refusal({edited(file, "Five-Year Age Groups", "Weekday")}), Contains("grouped by \"Weekday\""));
  CHECK_THAT(refusal({{file.name, file.bytes.substr(0, file.bytes.find("\"---"))}}),
             Contains("notes under its rows are missing"));
  CHECK_THAT(refusal({{file.name, file.bytes + file.bytes}}), Contains("a second query"));
}

TEST_CASE("WONDER births by race and origin are added up, and marked where cells may be hidden") {
  const Dataset data = imported({sample("wonder-births.txt")});
  for (const auto& [group, births] : std::map<std::string, double>{{"", 2144},
                                                                   {"white", 2100},
                                                                   {"black", 30},
                                                                   {"hispanic", 100},
                                                                   {"non_hispanic_white", 2000},
                                                                   {"non_hispanic_nonwhite", 44}}) {
    CHECK(figure(data, "04", {Measure::births, group, "wonder-births-by-race", 2019}, Sex::both, {20, 24}) ==
          births);
  }
  CHECK_FALSE(data.series.at("wonder-births-by-race").estimated.empty());

  const Dataset withheld =
      imported({edited(edited(sample("wonder-births.txt"), "\t14\n", "\tSuppressed\n"), "False", "True")});
  const auto births_of = [&](const std::string& group) {
    return figure(withheld, "04", {Measure::births, group, "wonder-births-by-race", 2019}, Sex::both,
                  {20, 24});
  };
  CHECK(births_of("") == 2130);
  CHECK(births_of("non_hispanic_nonwhite") == absent);
}

TEST_CASE("ACS movers are those who cross the area's own boundary") {
  const Dataset data = imported({sample("ACSDT5Y2019.B07001-Data.csv")});
  const auto aged_18_and_19 = [&](const AreaCode& area, Measure measure) {
    return figure(data, area, {measure, "", "acs5-2019", 2019}, Sex::both, {18, 19});
  };
  CHECK(aged_18_and_19("04001", Measure::surveyed_residents) == 5003);
  CHECK(aged_18_and_19("04001", Measure::in_migrants) == 303 + 153 + 53);
  CHECK(aged_18_and_19("04", Measure::in_migrants) == 153 + 53);
  CHECK(aged_18_and_19("04", Measure::moved_within) == 303);
  CHECK(data.series.at("acs5-2019").years_pooled == 5);
  CHECK_THAT(refusal({{"moves.csv", sample("ACSDT5Y2019.B07001-Data.csv").bytes}}),
             Catch::StartsWith("vintage_needed"));
}

TEST_CASE("ACS tables are read as the API answers and as data.census.gov shows them") {
  const Dataset data = imported({sample("acs1-2018-B07403.json"), sample("ACSDT1Y2022.B07003-view.csv")});
  CHECK(figure(data, "35003", {Measure::out_migrants, "", "acs1-2018", 2018}, Sex::male) == 32 + 18);
  CHECK(figure(data, "35003", {Measure::surveyed_year_ago, "", "acs1-2018", 2018}, Sex::female) == 460);
  CHECK_FALSE(data.records.contains("35005"));
  CHECK(figure(data, "04", {Measure::in_migrants, "", "acs1-2022", 2022}, Sex::female) == 160 + 40);
}

TEST_CASE("IPEDS students are placed by the directory, less those wholly at a distance") {
  const Dataset data = imported(
      {sample("ef2020b.csv"), sample("ef2020c.csv"), sample("ef2020a_dist.csv"), sample("hd2020.csv")});
  for (const AreaCode area : {"04001", "04"}) {
    CHECK(figure(data, area, {Measure::college, "", "ipeds-2020", 2020}) == 750);
    CHECK(figure(data, area, {Measure::college, "", "ipeds-2020", 2020}, Sex::female, {18, 19}) ==
          480 * 0.75);
    CHECK(figure(data, area, {Measure::college, "", "ipeds-2020", 2020}, Sex::male, {25, 29}) == 80 * 0.75);
    CHECK(figure(data, area, {Measure::graduate_students, "", "ipeds-2020", 2020}, Sex::male, {25, 29}) ==
          80 * 0.5);
    CHECK(figure(data, area, {Measure::college_arrivals, "", "ipeds-2020", 2020}) == (60 + 20) * 0.75);
  }
  CHECK_THAT(refusal({sample("ef2020b.csv")}), Contains("Import the directory file"));
  CHECK_THAT(notes_text(import_files({}, {sample("ef2020b.csv"), sample("hd2020.csv")})),
             Contains("wholly at a distance") && Contains("may lack whole colleges"));
}
