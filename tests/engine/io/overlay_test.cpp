#include "importing.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {

/// 65,106 people in 2021, of whom 1,304 are women aged 20-24; and a stand-in for students.
Dataset overlay_base() {
  return imported({sample("cc-est2021-agesex-04.csv"), sample("wonder-deaths.csv"),
                   table_with("04001,2021,college,,18-19,40,guess,2021,Half the dormitory beds,Our model\n"
                              "04001,2021,college,,20-24,60,guess,2021,,\n",
                              ",series,vintage,estimated,source")});
}

}  // namespace

TEST_CASE("a few cells of a user's are completed from the base") {
  const Dataset base = overlay_base();
  const Import import = import_files(base, {table_with("04001,2021,population,female,20-24,2304")});
  CHECK(figure(import.data, "04001", people_in("own", 2021), Sex::female, {20, 24}) == 2304);
  CHECK(figure(import.data, "04001", people_in("own", 2021)) == 66106);
  CHECK(figure(import.data, "04001", people_in("census-v2021", 2021)) == 65106);
  CHECK_THAT(notes_text(import), Contains("filled from the data already loaded"));

  const Dataset twice = import_files(import.data, {table_with("04001,2021,population,male,0-4,2200")}).data;
  CHECK(figure(twice, "04001", people_in("own", 2021)) == 66006);
}

TEST_CASE("a user's total is spread over the base's ages") {
  const Dataset doubled = import_files(overlay_base(), {table_with("04001,2021,population,,,130212")}).data;
  CHECK(figure(doubled, "04001", people_in("own", 2021), Sex::female, {20, 24}) == 2608);

  // The other cells held 63,802, and must now hold twice that.
  const Dataset both =
      import_files(overlay_base(),
                   {table_with("04001,2021,population,,,127704\n04001,2021,population,f,20-24,100")})
          .data;
  CHECK(figure(both, "04001", people_in("own", 2021), Sex::female, {20, 24}) == 100);
  CHECK(figure(both, "04001", people_in("own", 2021), Sex::male, {0, 4}) == 4600);
}

TEST_CASE("a total is not spread over ages with gaps, nor a rate over its parts") {
  const Dataset deaths = import_files(overlay_base(), {table_with("04001,2023,deaths,,,900")}).data;
  CHECK(deaths.records.at("04001").at({Measure::deaths, "", "own", 2023}) == Cells{{Sex::both, {}, 900}});

  const Dataset rates = imported(
      {table_with("00,2020,death_rate,,0,0.006\n00,2020,death_rate,,1,0.001\n00,2020,death_rate,,2+,0.01")});
  CHECK(import_files(rates, {table_with("00,2020,death_rate,,0-1,0.004")})
            .data.records.at("00")
            .at({Measure::death_rate, "", "own", 2020}) ==
        Cells{{Sex::both, {0, 1}, 0.004}, {Sex::both, {2, AgeRange::open}, 0.01}});
}

TEST_CASE("an unchanged template changes nothing") {
  const Dataset base = overlay_base();
  const Import import = import_files(base, {exported(base)});
  CHECK(import.data == base);
  CHECK(notes_text(import).empty());
}

TEST_CASE("a figure changed in a template is the user's, and no stand-in") {
  const Dataset base = overlay_base();
  const InputFile file =
      edited(edited(exported(base), ",20-24,60,", ",20-24,75,"), "female,20-24,1304,", "female,20-24,1404,");
  const Dataset data = import_files(base, {file}).data;
  CHECK(figure(data, "04001", people_in("own-census-v2021", 2021)) == 65206);
  CHECK(figure(data, "04001", people_in("own-census-v2021", 2020)) == absent);
  CHECK(figure(data, "04001", {Measure::college, "", "own-guess", 2021}, Sex::both, {18, 24}) == 115);
  CHECK(data.series.at("own-census-v2021").vintage == 0);
  CHECK(data.series.at("own-census-v2021").base_year == 2020);
  CHECK_THAT(data.series.at("own-census-v2021").source, !Contains("Census"));
  CHECK(data.series.at("own-guess").estimated.empty());
  for (const auto& [key, cells] : base.records.at("04001")) CHECK(data.records.at("04001").at(key) == cells);
  CHECK(imported({exported(data)}) == data);
  CHECK(import_files(data, {exported(data)}).data == data);
}

TEST_CASE("with only the series column kept, changed and added rows are still the user's") {
  const Dataset data =
      import_files(overlay_base(), {table_with("04001,2023,deaths,female,0,6,wonder-deaths-2021-2023\n"
                                               "04001,2022,population,,,70000,census-v2021\n",
                                               ",series")})
          .data;
  CHECK(figure(data, "04001", {Measure::deaths, "", "own-wonder-deaths-2021-2023", 2023}, Sex::female,
               {0, 4}) == 6);
  CHECK(data.series.at("own-wonder-deaths-2021-2023").years_pooled == 3);
  CHECK(figure(data, "04001", people_in("own-census-v2021", 2022)) == 70000);
  CHECK(figure(data, "04001", people_in("census-v2021", 2022)) == absent);
}

TEST_CASE("next year's national file adds its series to the loaded state alone") {
  const Dataset base = overlay_base();
  const InputFile next = edited(sample("co-est2021-alldata.csv"), "2021", "2022");
  const Dataset data = import_files(base, {{"co-est2022-alldata.csv", next.bytes}}).data;
  CHECK(data.states() == std::vector<AreaCode>{"04"});
  CHECK(figure(data, "04001", people_in("census-v2022", 2022)) == 65106);
  CHECK(figure(data, "04001", people_in("census-v2021", 2021), Sex::female, {20, 24}) == 1304);
  CHECK(import_files(base, {sample("acs1-2018-B07403.json")}).data.states() ==
        std::vector<AreaCode>{"04", "35"});
}

TEST_CASE("over a base, areas may be named, and mistyped ones are refused") {
  const Dataset base = overlay_base();
  CHECK(figure(import_files(base, {table_with("pena county,2022,births,,,9")}).data, "04001",
               {Measure::births, "", "own", 2022}) == 9);
  CHECK_THAT(refusal({table_with("04010,2022,births,,,9")}, base),
             Contains("line 2: the loaded data have no county 04010"));
  CHECK_THAT(refusal({table_with("Penna,2022,births,,,9")}, base), Contains("\"Penna\" is not a known area"));
  CHECK_THAT(notes_text(import_files(base, {table_with("04,2021,population,,,9")})),
             Contains("projected as their sum"));
}

TEST_CASE("a user's estimates are their own, are completed, and stay marked as estimates") {
  const Dataset base = overlay_base();
  const InputFile guess =
      table_with("04001,2021,population,female,20-24,2304,mine,From licences", ",series,estimated");
  const Dataset data = import_files(base, {guess}).data;
  CHECK(data.series.at("mine").is_own());
  CHECK(data.series.at("mine").estimated == "From licences");
  CHECK(figure(data, "04001", people_in("mine", 2021)) == 65106 - 1304 + 2304);
  CHECK(figure(data, "04001", people_in("census-v2021", 2021)) == 65106);

  const InputFile all = exported(data);
  CHECK(exported(imported({all})).bytes == all.bytes);
  CHECK(exported(import_files(data, {all}).data).bytes == all.bytes);
  CHECK(exported(import_files(base, {all}).data).bytes == all.bytes);
  CHECK(exported(import_files(data, {guess}).data).bytes == all.bytes);

  const Dataset revised = import_files(data, {edited(guess, "2304", "2404")}).data;
  CHECK(figure(revised, "04001", people_in("mine", 2021)) == 65106 - 1304 + 2404);
  CHECK(revised.series.at("mine").is_stand_in());
}

TEST_CASE("estimates that were saved with only some ages come back from a template as they were") {
  Dataset data = overlay_base();
  data.series["mine"] = {"mine", "Our office", 0, 0, 1, "From licences"};
  data.set("04001", people_in("mine", 2021), {Sex::female, {20, 24}, 2304});
  const InputFile all = exported(data);
  CHECK(exported(import_files(data, {all}).data).bytes == all.bytes);
  CHECK(exported(imported({all})).bytes == all.bytes);
}
