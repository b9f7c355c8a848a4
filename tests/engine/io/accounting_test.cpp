#include "importing.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

/// Census totals of 2021. Each row is a summary level, a county, a subdivision, a name and its people.
InputFile totals_file(const std::string& rows) {
  return {"sub-est2021.csv",
          "SUMLEV,COUNTY,COUSUB,NAME,POPESTIMATE2021,STATE\n" + edited({"", rows}, "\n", ",4\n").bytes};
}

const std::string four_counties =
    "50,1,0,Ash County,1000\n50,3,0,Beech County,2000\n50,5,0,Cork County,3000\n50,7,0,Date County,4000\n";

std::string said(std::string_view code, const InputFile& file, const Dataset& base = {}) {
  return notes_coded(import_files(base, {file}).notes, code);
}

}  // namespace

TEST_CASE("a file's parts are held against its own totals") {
  CHECK(notes_text(import_files({}, {totals_file("40,0,0,Arizona,10000\n" + four_counties)})).empty());
  CHECK_THAT(said("totals_unmet", totals_file("40,0,0,Arizona,12500\n" + four_counties)),
             Contains("Arizona in 2021 has a total of 12,500, but 10,000 were read (2,500 fewer)"));
  CHECK_THAT(said("totals_unmet", totals_file(four_counties + "61,1,11111,Elm town,1400\n")),
             Contains("Ash County") && Contains("(400 more)"));
  CHECK_THAT(said("people_outside_towns", totals_file(four_counties + "61,1,11111,Elm town,700\n")),
             Contains("300 in Ash County"));
}

TEST_CASE("a file is held against what is loaded") {
  const Dataset loaded =
      imported({totals_file(four_counties + "61,1,11111,Elm town,500\n61,1,22222,Fig town,500\n")});
  CHECK(notes_text(import_files(loaded, {table_with("04003,2022,population,,,2100\n")})).find("far from") ==
        std::string::npos);
  CHECK_THAT(said("far_from_loaded", table_with("04003,2022,population,,,5600\n"), loaded),
             Contains("Beech County has 5,600 people in 2022, against 2,000 in 2021"));
  CHECK_THAT(said("far_from_loaded",
                  table_with("0400111111,2021,population,,,700\n0400122222,2021,population,,,700\n"), loaded),
             Contains("Ash County has parts that add up to 1,400"));
  CHECK_THAT(said("places_absent", totals_file(four_counties.substr(four_counties.find('\n') + 1)), loaded),
             Contains("Ash County (1,000)"));
  CHECK(said("places_absent", table_with("04003,2022,population,,,2100\n"), loaded).empty());
}

TEST_CASE("a file is held against the others of its import") {
  const Import import =
      import_files({}, {table_with("04007,2021,population,,,400\n"), totals_file(four_counties)});
  CHECK_THAT(notes_coded(import.notes, "far_from_loaded"),
             Contains("mine.csv") && Contains("400 people in 2021, against 4,000"));
}
