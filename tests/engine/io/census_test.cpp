#include "importing.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

/// A county whose men number 1,000 times the row's YEAR code.
InputFile with_year_codes(const std::string& name, int highest) {
  std::string csv = "STATE,COUNTY,YEAR,AGEGRP,TOT_MALE,TOT_FEMALE\n";
  for (int code = 1; code <= highest; ++code) csv += concat("4,1,", code, ",0,", 1000 * code, ",0\n");
  return {name, csv};
}

}  // namespace

TEST_CASE("each vintage's YEAR codes give its July estimates") {
  struct Vintage {
    std::string file, series;
    int highest_code, base_year, first_year, first_code, last_year, last_code;
  };
  for (const Vintage& vintage : std::vector<Vintage>{
           {"cc-est2009-alldata-04.csv", "census-v2009", 12, 2000, 2000, 3, 2009, 12},
           {"cc-est2015-alldata-04.csv", "census-v2015", 8, 2010, 2010, 3, 2015, 8},
           {"est2024/cc-est2019-alldata.csv", "census-v2019", 12, 2010, 2010, 3, 2019, 12},
           {"CC-EST2020-ALLDATA.csv", "census-v2020", 13, 2010, 2010, 3, 2020, 13},
           {"CC-EST2020-ALLDATA6.csv", "census-v2020", 14, 2010, 2010, 3, 2020, 14},
           {"cc-est2020int-alldata.csv", "census-intercensal-2020", 12, 2020, 2010, 2, 2019, 11},
           {"cc-est2024-alldata (1).csv", "census-v2024", 6, 2020, 2020, 2, 2024, 6},
           {"cc-est2026-alldata.csv", "census-v2026", 8, 2020, 2020, 2, 2026, 8}}) {
    INFO(vintage.file);
    const Import import = import_files({}, {with_year_codes(vintage.file, vintage.highest_code)});
    CHECK(figure(import.data, "04001", people_in(vintage.series, vintage.first_year)) ==
          1000 * vintage.first_code);
    CHECK(figure(import.data, "04001", people_in(vintage.series, vintage.last_year)) ==
          1000 * vintage.last_code);
    CHECK(static_cast<int>(import.files[0].years.size()) == vintage.last_year - vintage.first_year + 1);
    CHECK(import.data.series.at(vintage.series).base_year == vintage.base_year);
    CHECK(notes_text(import).empty());
  }
}

TEST_CASE("a vintage is never guessed") {
  const InputFile file = with_year_codes("latest2019.csv", 12);
  CHECK_THAT(refusal({file}), Catch::StartsWith("vintage_needed: latest2019.csv: "));
  CHECK(imported({file}, {.vintage = 2009}).series.contains("census-v2009"));
  CHECK(imported({file}, {.vintage = 2009, .vintages = {{file.name, 2019}}}).series.contains("census-v2019"));
  CHECK(imported({with_year_codes("cc-est2019.csv", 12)}, {.vintage = 2009}).series.contains("census-v2019"));
  CHECK_THAT(refusal({file}, {}, {.vintage = 2024}),
             Contains("run to 12, but those of Vintage 2024 run to 6"));
  CHECK_THAT(notes_text(import_files({}, {with_year_codes("x.csv", 6)}, {.vintage = 2019})),
             Contains("the vintage is wrong"));
}

TEST_CASE("the three cc-est layouts give people by sex and age") {
  const Import agesex = import_files({}, {sample("cc-est2021-agesex-04.csv")});
  CHECK(agesex.files[0].layout == "Census county estimates by age and sex, Vintage 2021");
  CHECK(agesex.data.areas.at("04001").name == "Peña County");
  CHECK(figure(agesex.data, "04001", people_in("census-v2021", 2020), Sex::female, {5, 9}) == 1201);
  CHECK(figure(agesex.data, "04001", people_in("census-v2021", 2021), Sex::male, {85, AgeRange::open}) ==
        2317);

  const Dataset singles = imported({sample("cc-est2021-syasex-04.csv")});
  CHECK(figure(singles, "04001", people_in("census-v2021", 2021), Sex::male, {85, AgeRange::open}) == 2085);

  const Dataset races = imported({sample("cc-est2021-alldata-04.csv")});
  for (const auto& [group, women] : std::map<std::string, double>{{"", 1062},
                                                                  {"white", 950},
                                                                  {"black", 84},
                                                                  {"american_indian", 10},
                                                                  {"asian_pacific", 14},
                                                                  {"other", 4},
                                                                  {"hispanic_white", 50},
                                                                  {"hispanic_nonwhite", 10},
                                                                  {"non_hispanic_white", 900},
                                                                  {"non_hispanic_nonwhite", 102}}) {
    CHECK(figure(races, "04001", people_in("census-v2021", 2021, group), Sex::female, {0, 4}) == women);
    CHECK(races.records.at("04001").at(people_in("census-v2021", 2021, group)).size() == 36);
  }
}

TEST_CASE("races are kept for one state at a time") {
  InputFile two_states = sample("cc-est2021-alldata-04.csv");
  two_states.bytes += edited(two_states, "050,04,", "050,35,").bytes;
  CHECK(imported({two_states}).records.at("35001").size() == 1);
  CHECK(imported({two_states}, {.state = "New Mexico"}).records.at("35001").size() == 10);
}

TEST_CASE("co-est00int is known by its content, and has infants apart") {
  const Dataset data = imported({{"renamed.csv", sample("co-est00int-alldata-04.csv").bytes}});
  CHECK(figure(data, "04001", people_in("census-intercensal-2010", 2000), Sex::female, {0, 0}) == 102);
  CHECK(figure(data, "04001", people_in("census-intercensal-2010", 2000), Sex::female, {0, 4}) == 205);
  CHECK(figure(data, "04001", people_in("census-intercensal-2010", 2010), Sex::female,
               {85, AgeRange::open}) == 131);
}

TEST_CASE("co-est joins cc-est in one series, without the census year's three months") {
  const Import import = import_files(
      {}, {sample("co-est2021-alldata.csv"), sample("cc-est2021-agesex-04.csv")}, {.state = "4"});
  CHECK(import.data.series.size() == 1);
  CHECK(notes_text(import).empty());
  CHECK(import.data.states() == std::vector<AreaCode>{"04"});
  CHECK(figure(import.data, "04001", people_in("census-v2021", 2021)) == 65106);
  CHECK(figure(import.data, "04001", {Measure::births, "", "census-v2021", 2020}) == absent);
  CHECK(figure(import.data, "04001", {Measure::births, "", "census-v2021", 2021}) == 1200);
  CHECK(figure(import.data, "04001", {Measure::group_quarters, "", "census-v2021", 2020}) == 91);
  CHECK(figure(imported({sample("co-est2021-alldata.csv")}), "35003",
               {Measure::net_migration, "", "census-v2021", 2021}) == -1980);
}

TEST_CASE("sub-est gives each town once") {
  const Dataset data = imported({sample("sub-est2021_4.csv")});
  CHECK(data.children("04001") == std::vector<AreaCode>{"0400112345", "0400123456"});
  CHECK(figure(data, "0400123456", people_in("census-v2021", 2021)) == 1190);
  CHECK(data.children("35003") == std::vector<AreaCode>{"3500334567"});
}

TEST_CASE("a titled table takes its codes from the other files, in any order") {
  const InputFile titled = sample("sub-mcd-est2020int-pop-04.csv");
  const Dataset joined = imported({titled, sample("sub-est2021_4.csv")});
  CHECK(figure(joined, "0400112345", people_in("census-intercensal-2020", 2011)) == 6020);
  CHECK(figure(joined, "0400123456", people_in("census-intercensal-2020", 2010)) == 1290);
  CHECK(figure(imported({titled}), "04/Peña County/Alder city", people_in("census-intercensal-2020", 2010)) ==
        6010);
  CHECK_THAT(notes_text(import_files(joined, {edited(titled, "Alder city", "Alder town")})),
             Contains("calls these cities towns"));
  CHECK_THAT(notes_text(import_files(joined, {edited(titled, "Alder", "Oak")})),
             Contains("match no single known area"));
}

TEST_CASE("national estimates and projections end at 100 and over") {
  const Dataset data =
      imported({sample("nc-est2021-agesex-res.csv"), {"projections.csv", sample("np2023_d1_mid.csv").bytes}});
  CHECK(figure(data, "00", people_in("census-v2021", 2021), Sex::female, {100, AgeRange::open}) == 2102);
  CHECK(figure(data, "00", {Measure::projection, "", "census-np2023", 2022}, Sex::female, {0, 4}) == 1010);
  CHECK(figure(data, "00", {Measure::projection, "", "census-np2023", 2022}, Sex::male,
               {100, AgeRange::open}) == 200);
}

TEST_CASE("state estimates by race are added up") {
  std::string csv = "SUMLEV,STATE,SEX,ORIGIN,RACE,POPESTIMATE2021\n";
  for (int race = 1; race <= 5; ++race)
    csv += concat("40,4,0,0,", race, ",", 10 * race, "\n40,4,0,2,", race, ",7\n");
  CHECK_THAT(refusal({{"sc.csv", csv}}), Contains("alone or in combination"));
  CHECK(figure(imported({{"sc.csv", csv + "40,4,0,0,6,60\n"}}), "04", people_in("census-v2021", 2021)) ==
        210);
}

TEST_CASE("a damaged Census file is refused or reported at its line") {
  const InputFile singles = sample("cc-est2021-syasex-04.csv");
  CHECK_THAT(refusal({edited(singles, "050,04,001,Arizona,Peña County,3,7,3014,2007,1007\n", "")}),
             Contains("line 9") && Contains("no figure for age 7"));
  CHECK_THAT(refusal({edited(singles, ",2007,", ",-2007,")}),
             Contains("line 9, column \"TOT_MALE\": \"-2007\" is negative"));
  CHECK_THAT(refusal({edited(singles, ",2085,1085\n", ",20")}), Contains("line 87") && Contains("cut short"));
  CHECK_THAT(notes_text(import_files({}, {edited(sample("cc-est2021-agesex-04.csv"), "65106", "65206")})),
             Contains("line 4") && Contains("65206, but its parts add up to 65106"));
}
