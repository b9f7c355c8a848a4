#include <catch2/catch.hpp>

#include "popcast/io/import.hpp"
#include "support/files.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

/// A table that an office or an analyst made, and the sum of one year's figures in it.
struct OfficeTable {
  std::string file;
  std::string state;  ///< The bundled data that it is laid over, if any.
  TableMapping correction;
  Measure measure;
  int year;
  int places;
  double people;
};

TableMapping published_by_office() {
  return {.answers = {{"publisher", "Office"}}};
}

}  // namespace

// The sums are those of the files' own columns, or their own rows of totals, taken with Python's csv module.
TEST_CASE("offices' tables give their own totals, with at most one correction") {
  if (skipped_without_sources("offices' tables")) return;
  constexpr Measure estimate = Measure::population;
  constexpr Measure projection = Measure::projection;
  for (const OfficeTable& table : std::vector<OfficeTable>{
           {"layouts/AgeSex200020052010_CA_USCBIntercensal_2012.csv", "", {}, estimate, 2005, 1, 35827943},
           {"layouts/MaineStateCountyPopulationProjections2042.csv", "maine", published_by_office(),
            projection, 2042, 1, 115235},
           {"layouts/ca_proj.csv", "", published_by_office(), projection, 2060, 1, 50975904},
           {"layouts/casco-bay-towns-2000-2018.csv",
            "maine",
            {.columns = {{"Estimate 2010", "ignore"}}},
            estimate,
            2010,
            47,
            369753},
           {"layouts/counties_pop_1990_2019.csv", "north-carolina", {}, estimate, 1990, 100, 6632448},
           {"layouts/countytotals_2010_2019.csv", "north-carolina", published_by_office(), estimate, 2018,
            100, 10389148},
           {"layouts/countytotals_2010_2019.csv", "north-carolina", published_by_office(), projection, 2019,
            100, 10508254},
           {"published/minnesota-state-2017-2065.csv", "minnesota", published_by_office(), projection, 2070,
            1, 6791601},
           {"published/nc-county-totals-2010-2060.csv", "north-carolina", published_by_office(), projection,
            2060, 100, 14511374},
           {"published/nc-county-totals-2010-2060.csv", "north-carolina", published_by_office(), estimate,
            2024, 100, 11052495},
           {"towns/maine-towns-2020-2025.csv", "maine", {}, estimate, 2025, 482, 1404693},
       }) {
    INFO(table.file << ", " << table.year);
    // Only the areas are wanted, and no figures to complete the table's from.
    const Dataset base = table.state.empty() ? Dataset() : Dataset{"", bundled(table.state).areas};
    const std::vector<InputFile> files{{table.file, file_text(source_path(table.file))}};
    if (table.correction != TableMapping{}) CHECK_THROWS_AS(import_files(base, files), TableError);
    const Import import = import_files(base, files, {.mapping = table.correction});
    int places = 0;
    double people = 0;
    for (const auto& [area, records] : import.data.records) {
      for (const auto& [key, cells] : records) {
        if (key.measure != table.measure || key.year != table.year) continue;
        ++places;
        people += count_of(cells).value_or(0);
      }
    }
    CHECK(places == table.places);
    CHECK(people == table.people);
    for (const Note& note : import.notes.all()) {
      INFO(note.text);
      // The rows of the table of North Carolina fall 1,671 short of its own total for 1980.
      CHECK((note.code != "totals_unmet" || table.year == 1990));
    }
  }
}

TEST_CASE("a table of towns by name is read but for rows that it names with their people") {
  if (skipped_without_sources("towns by name")) return;
  const std::string name = "towns/minnesota-towns-2000-2022.csv";
  const Import import =
      import_files({"", bundled("minnesota").areas}, {{name, file_text(source_path(name))}});
  const auto in_2022 = [&](const AreaCode& town, Measure measure) {
    return count_of(import.data.records.at(town).at({measure, "", "own", 2022}));
  };
  CHECK(in_2022("2705343000", Measure::population) == 436934);
  CHECK(in_2022("2705343000", Measure::households) == 193600);
  CHECK_THAT(join(import.files[0].skipped), Catch::Contains("totals of parts in several counties"));
}
