#include "popcast/dataset/vital/life_tables.hpp"

#include <catch2/catch.hpp>

#include "popcast/demography/life_table.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

std::optional<CohortTable> life_table_of(const MadeUp& made, Notes& notes, const AreaCode& area = "23") {
  return own_life_table(Evidence(made.data, made.national), area, 2024, notes);
}

}  // namespace

TEST_CASE("the latest life table up to the launch is taken as it is, for its own area alone") {
  MadeUp made;
  for (const auto& [year, rate] : {std::pair{2010, 0.03}, {2019, 0.02}, {2030, 0.01}})
    made.table("23", Measure::death_rate, "own", year, CohortTable(single_ages_to_100, rate));
  Notes notes;
  CHECK(life_table_of(made, notes).value()(Sex::male, 50) == 0.02);
  CHECK_FALSE(life_table_of(made, notes, "23001"));
  CHECK(notes.all().empty());
}

TEST_CASE("an abridged life table's rates rise within each group, and keep the group's own") {
  MadeUp made;
  const CohortTable given =
      table_by(five_year_ages, [](Sex, int group) { return 0.0005 * (1 + group * group); });
  made.table("23", Measure::death_rate, "own", 2019, given);
  Notes notes;
  const CohortTable rates = life_table_of(made, notes).value();
  const CohortTable lived = years_lived(rates);
  for (const AgeRange ages : {AgeRange{0, 4}, AgeRange{70, 74}, AgeRange{85}}) {
    CHECK((rates * lived).total(Sex::female, ages) / lived.total(Sex::female, ages) ==
          Approx(given(Sex::female, five_year_ages.index_of(ages.first))).epsilon(1e-4));
  }
  CHECK(rates(Sex::female, 74) > rates(Sex::female, 70));
  CHECK(mentions(notes, NoteKind::stand_in, "nation's pattern"));
}

TEST_CASE("a life table with gaps is completed, and one per 1,000 refused, each with a warning") {
  MadeUp made;
  made.put("23", Measure::death_rate, "own", 2019, {Sex::male, {50, 50}, 0.02});
  Notes notes;
  CHECK(life_table_of(made, notes).value()(Sex::male, 50) == 0.02);
  CHECK(mentions(notes, NoteKind::warning, "leaves out some ages"));

  made.put("23", Measure::death_rate, "own", 2019, {Sex::male, {85}, 150});
  CHECK_FALSE(life_table_of(made, notes));
  CHECK(mentions(notes, NoteKind::warning, "per 1,000"));
}
