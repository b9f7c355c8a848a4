#include "importing.hpp"
#include "popcast/dataset/published.hpp"
#include "popcast/io/limits.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

/// Maine's areas, each with one total. The whole data set takes long to copy under the sanitizers.
const Dataset& maine_in_outline() {
  static const Dataset outline = [] {
    const Dataset& maine = bundled("maine");
    Dataset data{"", maine.areas, {{"loaded", {"loaded", "Loaded", 2024}}}};
    for (const auto& [area, records] : maine.records) {
      for (const auto& [key, cells] : records) {
        const auto total =
            key.measure == Measure::population && key.year == 2024 ? count_of(cells) : std::nullopt;
        if (total) data.set(area, people_in("loaded", 2024), {Sex::both, {}, *total});
      }
    }
    return data;
  }();
  return outline;
}

Import over_maine(const std::string& text, const TableMapping& mapping = {}) {
  return import_files(maine_in_outline(), {{"t.csv", text}}, {.mapping = mapping, .this_year = 2026});
}

TableQuestion question_over_maine(const std::string& text, const TableMapping& mapping = {}) {
  return refused_table(maine_in_outline(), {"t.csv", text}, {.mapping = mapping, .this_year = 2026})
      .question.value_or(TableQuestion{});
}

std::string table_case(const std::string& name) {
  return file_text("tests/cases/files/" + name + ".csv");
}

double own_people(const Import& import, const AreaCode& area, int year = 2024, Sex sex = Sex::both,
                  AgeRange ages = {}) {
  return figure(import.data, area, people_in("own", year), sex, ages);
}

std::set<std::string> note_codes(const Import& import) {
  std::set<std::string> codes;
  for (const Note& note : import.notes.all()) codes.insert(note.code);
  return codes;
}

/// A row for each age from `first` to `last`, with `people` in it.
std::string rows_by_age(const std::string& start, int first, int last, int people) {
  std::string rows;
  for (int age = first; age <= last; ++age) rows += concat(start, age, ",", people, "\n");
  return rows;
}

}  // namespace

TEST_CASE("small tables of every shape give their county's people") {
  for (const std::string name : {"03-age-group-codes", "04-top-age-85", "19-bare-names", "19-county-heading",
                                 "20-wide-by-age", "20-wide-by-sex"}) {
    INFO(name);
    const Import import = over_maine(table_case(name));
    CHECK(own_people(import, "23021") == 18000);
    CHECK_FALSE(note_codes(import).contains("people_filled_in"));
    CHECK(import.data.areas == maine_in_outline().areas);
  }
  CHECK(own_people(over_maine(table_case("03-age-group-codes")), "23021", 2024, Sex::male,
                   {85, AgeRange::open}) == 500);
  CHECK(note_codes(over_maine(table_case("04-top-age-85"))).contains("ages_settled"));
  const Import july = over_maine(table_case("24-census-and-july-rows"));
  CHECK(own_people(july, "23021", 2020) == 17100);
  CHECK_THAT(join(july.files[0].skipped), Contains("April"));
}

TEST_CASE("a name means a place of the loaded state, and of its own kind") {
  const Import washington = over_maine(table_case("06-county-named-like-a-state"));
  CHECK(own_people(washington, "23029") == 35000);
  CHECK(washington.data.states() == std::vector<AreaCode>{"23"});
  const Import portland = over_maine(table_case("07-town-by-name-with-parent"));
  CHECK(own_people(portland, "2300560545") == 70000);
  CHECK(portland.data.areas == maine_in_outline().areas);
  const Import water = over_maine(table_case("23-not-defined-own"));
  CHECK(water.data.areas == maine_in_outline().areas);
  CHECK_THAT(join(water.files[0].skipped), Contains("County subdivisions not defined"));

  // York is a county and a town. The other names, the heading or the row's size tell which.
  CHECK(own_people(over_maine("Name,2024\nYork,5\nPiscataquis,7\n"), "23031") == 5);
  CHECK(own_people(over_maine("Name,2024\nYork,5\nKittery,7\n"), "2303187985") == 5);
  CHECK(own_people(over_maine("Town,2024\nYork,5\n"), "2303187985") == 5);
  CHECK(own_people(over_maine("Name,2024\nYork,14000\n"), "2303187985") == 14000);
  CHECK(own_people(over_maine("York\nYear,Male,Female\n2024,7000,7100\n"), "2303187985") == 14100);
  const std::string births = "Name,Year,Births\nYork,2024,100\n";
  const TableQuestion which = question_over_maine(births);
  CHECK(figure(over_maine(births, which.choices.at(0).mapping).data, "23031",
               {Measure::births, "", "own", 2024}) == 100);

  const Import typo = over_maine("Town,2024\nKittery,10000\nWells,12000\nPortland township,66\n");
  CHECK(own_people(typo, "2300560545") == absent);
  CHECK_THAT(notes_text(typo), Contains("\"Portland township\" (66)"));
  CHECK(own_people(over_maine("Town,2024\nPtld,66\n", {.aliases = {{"Ptld", "City of Portland"}}}),
                   "2300560545") == 66);
  // Another state's counties, of which one has a namesake here.
  CHECK_THAT(question_over_maine("County,2024\nWake,1\nDare,2\nDurham,3\nFranklin,4\n").text,
             Contains("nor are 2 more"));
  CHECK(over_maine("GEOID,NAME,2024\n23021,\"PISCATAQUIS, ME\",5\n").data.areas == maine_in_outline().areas);
}

TEST_CASE("codes may be split, short, or at odds with their names") {
  CHECK(own_people(over_maine("STATEFP,COUNTYFP,COUSUBFP,2024\n23,5,60545,70\n"), "2300560545") == 70);
  // Headings like the Census Bureau's do not make a table the nation's, or the Bureau's.
  CHECK(own_people(over_maine("County,Sex,Year,POP_0,POP_1,POP_2,POP_3+\nKnox,F,2024,1,2,3,4\n"), "23013",
                   2024, Sex::female) == 10);
  CHECK(own_people(over_maine("State,County,POPESTIMATE2024\nMaine,Knox,70\n"), "23013") == 70);
  CHECK(own_people(over_maine("COUSUB,2024\n2060,70\n"), "2300102060") == 70);
  CHECK(own_people(over_maine("GEOID,2024\n2360545,70\n"), "2300560545") == 70);
  CHECK(own_people(over_maine("FIPS,2024\n1,70\n3,80\n"), "23003") == 80);
  const std::string either = "FIPS,2024\n1,70\n5,80\n";
  const TableQuestion level = question_over_maine(either);
  CHECK(own_people(over_maine(either, level.choices.at(0).mapping), "23005") == 80);
  CHECK(own_people(over_maine(either, level.choices.at(1).mapping), "05") == 80);
  // An office's own numbers, in the alphabet's order.
  const std::string numbered = "County code,County,2024\n1,Androscoggin,70\n3,Cumberland,80\n";
  CHECK(own_people(over_maine(numbered, question_over_maine(numbered).choices.at(0).mapping), "23005") == 80);
  CHECK(refused_table({}, {"t.csv", "County,2024\nWake,5\n"}).question.value_or(TableQuestion{}).answer ==
        "state");
}

TEST_CASE("headers of two rows, sections and places across the columns are read") {
  const Import two = import_files({}, {sample("table-two-header-rows.csv")});
  CHECK(own_people(two, "04001", 2021, Sex::female) == 1110);
  CHECK(own_people(two, "04003", 2020) == 620);
  CHECK(two.data.records.size() == 2);
  CHECK_FALSE(note_codes(two).contains("totals_unmet"));
  CHECK(two.files[0].table.value_or(TableReport{}).columns.at(4).meaning == "population 2021 male");
  CHECK_THAT(notes_text(import_files({}, {edited(sample("table-two-header-rows.csv"), ",1440,", ",1940,")})),
             Contains("500 fewer"));

  // 18 groups from 110 and from 210, in steps of 1.
  CHECK(own_people(import_files({}, {sample("table-sections.csv")}), "04", 2021) == 18 * 320 + 2 * 153);
  CHECK(own_people(over_maine("Year,Aroostook,Waldo,Total\n2024,41,40,81\n"), "23027") == 40);
  CHECK(own_people(over_maine("County,Year,Pop\nKnox,2023,41\n,2024,42\n"), "23013") == 42);
  CHECK(own_people(over_maine("County,Sex,Age,2024\nKnox,Male,0-64,5\n,,65+,5\n,Female,0-64,5\n,,65+,5\n"),
                   "23013") == 20);
  const std::string nested =
      "Age,Knox County 2024\nTotal,21\nMale,10\n0-64,5\n65+,5\nFemale,11\n0-64,5\n65+,6\n";
  CHECK(own_people(over_maine(nested), "23013", 2024, Sex::female, {65, AgeRange::open}) == 6);
  CHECK(own_people(over_maine("County,Estimate 2024 (p)\nKnox (1),5\n"), "23013") == 5);
  const Import summaries = over_maine("County,Year,0-17,18-64,65+,16+,Total\nKnox,2024,10,20,5,27,35\n");
  CHECK(own_people(summaries, "23013") == 35);
  CHECK(own_people(summaries, "23013", 2024, Sex::both, {16, AgeRange::open}) == absent);
}

TEST_CASE("numbers for ages and sexes are settled by the table's arithmetic, or asked about") {
  const Import coded = import_files({}, {sample("table-codes.csv")});
  CHECK(own_people(coded, "04001", 2020, Sex::female, {5, 9}) == 200);
  CHECK(own_people(coded, "04001", 2020) == 5400);
  CHECK(imported({edited(sample("table-codes.csv"), "2020,2,", "2020.0,2.0,")}) == coded.data);
  CHECK_THAT(refusal({edited(sample("table-codes.csv"), "04,1,2020,1,0,", "04,NaN,2020,1,0,")}),
             Contains("\"NaN\" is not a county's code"));

  const std::string header = "fips,year,age,population\n";
  const std::string groups = header + rows_by_age("23021,2024,", 0, 17, 1000);
  const TableQuestion ages = question_over_maine(groups);
  CHECK(own_people(over_maine(groups, ages.choices.at(0).mapping), "23021", 2024, Sex::both,
                   {85, AgeRange::open}) == 1000);
  CHECK_THAT(refusal({{"t.csv", groups}}), Contains("--age-codes groups-from-0"));
  // 3,060 children, in a county of about 17,400.
  CHECK(own_people(over_maine(header + rows_by_age("23021,2024,", 0, 17, 170)), "23021", 2024, Sex::both,
                   {17, 17}) == 170);
  CHECK(question_over_maine(header + rows_by_age("23021,2024,", 0, 84, 200)).choices.size() == 2);

  const std::string sexes = "fips,year,sex,population\n23021,2024,1,9000\n23021,2024,2,8000\n";
  CHECK(own_people(over_maine(sexes, question_over_maine(sexes).choices.at(1).mapping), "23021", 2024,
                   Sex::female) == 9000);
}

TEST_CASE("people that are filled in are named with their number") {
  Dataset base = imported(
      {table_with("23021,2024,population,,0-17,100,old,2024\n23021,2024,population,,18+,900,old,2024",
                  ",series,vintage")});
  CHECK_THAT(notes_text(import_files(base, {table_with("23021,2024,population,,0-17,120")})),
             Contains("adds 900 people in 23021 in 2024"));
}

TEST_CASE("what a table does not say is asked") {
  CHECK(question_over_maine("County,Population\nKnox,5\n").answer == "for-year");
  CHECK(own_people(over_maine("Population by county, 2023\n\nCounty,Total\nKnox,5\n"), "23013", 2023) == 5);
  CHECK(question_over_maine("Year,Population\n2024,5\n").answer == "for-place");
  CHECK(own_people(over_maine("Year,Population\n2024,5\n", {.answers = {{"for-place", "Knox County"}}}),
                   "23013") == 5);
  CHECK(question_over_maine("Resident live births, all mothers\n\nCounty,2023,2024\nKnox,5,6\n").answer ==
        "figures");

  const std::string thousands = "Population (in thousands)\n\nCounty,2024\nKnox,41.125\n";
  CHECK(own_people(over_maine(thousands, question_over_maine(thousands).choices.at(0).mapping), "23013") ==
        41125);
  CHECK(own_people(over_maine("Population age 65 and over by county\n\nCounty,2024\nKnox,9\n"), "23013", 2024,
                   Sex::both, {65, AgeRange::open}) == 9);
  CHECK(note_codes(over_maine("Hispanic population\n\nCounty,2024\nKnox,9\n")).contains("title_narrows"));

  const std::string races = "County,Year,Ancestry,Population\nKnox,2024,A,5\nKnox,2024,B,5\n";
  const TableQuestion rows = question_over_maine(races);
  CHECK(own_people(over_maine(races, rows.choices.at(0).mapping), "23013") == 5);
  CHECK(own_people(over_maine(races, rows.choices.back().mapping), "23013") == 10);
  const std::string twice = "County,Estimate 2020,Revised 2020\nKnox,5,6\n";
  CHECK(own_people(over_maine(twice, question_over_maine(twice).choices.at(0).mapping), "23013", 2020) == 6);
}

TEST_CASE("future years are a published projection, never estimates") {
  const std::string table = table_case("08-published-projection");
  CHECK(question_over_maine(table).answer == "publisher");
  CHECK(question_over_maine(table, {.answers = {{"projected-from", "none"}}}).answer == "publisher");
  const Import import = over_maine(table, {.answers = {{"publisher", "State Office"}, {"released", "2025"}}});
  CHECK(import.files[0].measures == std::vector<std::string>{"projection"});
  CHECK(import.data.series.at("state-office-2025").source == "State Office, population projection of 2025");
  CHECK(published_totals(import.data, "state-office-2025", "23").at(2040) == 16 * 90000);

  const Import split = over_maine(table, {.answers = {{"publisher", "Office"}, {"projected-from", "2030"}}});
  CHECK(own_people(split, "23001", 2025) == 88100);
  CHECK(published_totals(split.data, "office-2026", "23001").size() == 2);
  CHECK(over_maine(table, question_over_maine(table).choices.at(0).mapping).files[0].years ==
        std::vector{2024, 2025});
  const Dataset marked = imported({sample("table-projection.csv")}, {.this_year = 2026});
  CHECK(published_totals(marked, "made-up-office-2026", "04/Birch County").at(2040) == 580);
  CHECK(figure(marked, "04/Birch County", people_in("own", 2020)) == 620);
}

TEST_CASE("a saved mapping reads next year's file") {
  const TableMapping mapping{.columns = {{"Hd 2023", "households"}, {"Revised 2023", "ignore"}},
                             .answers = {{"for-year", "2023"}, {"place-kind", "county"}}};
  const std::string saved = write_mapping(mapping);
  CHECK(read_mapping(saved, "m.json") ==
        TableMapping{.columns = mapping.columns, .answers = {{"place-kind", "county"}}});
  const Import next =
      import_files(maine_in_outline(),
                   {{"t.csv", "Name,Hd 2023,Hd 2024,Revised 2024\nYork,90,91,7\n"}, {"m.json", saved}});
  CHECK(figure(next.data, "23031", {Measure::households, "", "own", 2024}) == 91);
  CHECK(next.files[0].measures == std::vector<std::string>{"households"});
  CHECK_FALSE(note_codes(next).contains("correction_unused"));
  CHECK(note_codes(over_maine("County,2024\nKnox,5\n", {.columns = {{"Cuonty", "town"}}}))
            .contains("correction_unused"));
  CHECK_THAT(question_over_maine("County,Hd\nKnox,5\n", {.columns = {{"Hd", "huoseholds"}}}).text,
             Contains("\"huoseholds\""));
  CHECK(flags_of({.columns = {{"O'Neil 1", "ignore"}}}) == R"(--column 'O'\''Neil 1=ignore')");
  for (const char* bad : {R"({"version": 2})", "[]", R"({"columns": {"a": {}}})", R"({"colums": {}})", "{"})
    CHECK_THROWS_WITH(read_mapping(bad, "m.json"), Catch::StartsWith("m.json: "));
}

TEST_CASE("a file of many states stops for one, if that is wanted") {
  const InputFile states{"t.csv", "State,2024\nOhio,1\nIowa,2\nUtah,3\nTexas,4\nMaine,5\n"};
  CHECK(refused_table({}, states, {.asks_for_state = true}).question.value_or(TableQuestion{}).answer ==
        "state");
  CHECK(imported({states}, {.state = "Iowa", .asks_for_state = true}).states() ==
        std::vector<AreaCode>{"19"});
  CHECK(imported({states}).states().size() == 5);
}

TEST_CASE("the limits hold for a wide table") {
  std::string ages = "fips,year";
  std::string row = "\n23021,2024";
  for (int first = 0; first < 50; ++first) {
    for (int last = first + 1; last < 50; ++last) {
      ages += concat(",age ", first, " to ", last);
      row += ",1";
    }
  }
  CHECK_THAT(refusal({{"t.csv", ages + row}}),
             Catch::StartsWith("too_large") && Contains("1,000 ages and sexes"));
  CHECK_THAT(refusal({{"t.csv", "County,2024\nKnox,5\nKnox,5" + std::string(limits::columns, ',')}}),
             Catch::StartsWith("too_large"));
}
