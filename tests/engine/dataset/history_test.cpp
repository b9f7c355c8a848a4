#include "popcast/dataset/history/history.hpp"

#include <catch2/catch.hpp>

#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

const AreaCode history_county = "23001";
const AreaCode history_town = "2300102060";

CohortTable hundreds(double women_20_to_24 = 100) {
  CohortTable people(five_year_ages, 100);
  people(Sex::female, 4) = women_20_to_24;
  return people;
}

/// 100 in every cell until 2020, when a census finds 40 more women of 20-24.
MadeUp across_a_census() {
  MadeUp made;
  made.series("old", 2020, 2010);
  made.series("new", 2024, 2020);
  made.people(history_county, "old", 2005, 2020, hundreds());
  made.people(history_county, "new", 2020, 2024, hundreds(140));
  return made;
}

double women_in(const Past& past, int year, int group) {
  return past.history.cohorts(history_county, year, five_year_ages)(Sex::female, group);
}

}  // namespace

TEST_CASE("The gap at a census is spread back by cohort to the census before") {
  const MadeUp made = across_a_census();
  const Past past(made, 2024);
  CHECK(women_in(past, 2020, 4) == Approx(140));
  CHECK(women_in(past, 2015, 3) == Approx(120));
  CHECK(women_in(past, 2015, 4) == Approx(100));
  // Two years earlier, two fifths of those women were under 20; 0.8 of the gap had built up.
  CHECK(women_in(past, 2018, 3) == Approx(100 + 0.8 * 16));
  CHECK(women_in(past, 2018, 4) == Approx(100 + 0.8 * 24));
  CHECK(past.history.cohorts(history_county, 2010, five_year_ages) == hundreds());
  CHECK(past.history.totals("23").at(2015) == Approx(3620));
  CHECK(past.history.totals("23").at(2007) == 3600);
  CHECK(past.history.totals_of(Sex::female, history_county).at(2015) == Approx(1820));
  CHECK(mentions(past.notes, NoteKind::remark, "census correction"));
}

TEST_CASE("The open group's gap is shared by all who would be in it") {
  MadeUp made = across_a_census();
  made.put(history_county, Measure::population, "new", 2020, {Sex::male, {85, AgeRange::open}, 60});
  const CohortTable people = Past(made, 2024).history.cohorts(history_county, 2015, five_year_ages);
  CHECK(people(Sex::male, 16) == Approx(90));
  CHECK(people(Sex::male, 17) == Approx(90));
}

TEST_CASE("Rebasing never leaves a negative group, and says where it stopped one") {
  MadeUp made = across_a_census();
  made.put(history_county, Measure::population, "old", 2020, {Sex::female, {20, 24}, 900});
  const Past past(made, 2024);
  CHECK(women_in(past, 2015, 3) == 0);
  CHECK(past.history.cohorts(history_county, 2015, five_year_ages).total() == Approx(3600 - 380));
  CHECK(mentions(past.notes, NoteKind::warning, "set to zero"));
}

TEST_CASE("A past launch uses the series that was current then") {
  const MadeUp made = across_a_census();
  CHECK(women_in(Past(made, 2020, 2020), 2020, 4) == 100);
  CHECK(women_in(Past(made, 2018, 2018), 2015, 3) == 100);
  CHECK(women_in(Past(made, 2021, 2021), 2020, 4) == Approx(140));
}

TEST_CASE("Newer totals pass the launch without changing its ages") {
  MadeUp made = across_a_census();
  made.series("newest", 2025, 2020);
  for (int year = 2020; year <= 2025; ++year)
    made.total(history_county, Measure::population, "newest", year, 3700);
  const Past past(made, 2024);
  CHECK(*past.history.totals("23").rbegin() == YearSeries::value_type{2024, 3640});
  CHECK(past.history.newest_totals("23").at(2025) == 3700);
  CHECK(past.history.newest_totals("23").at(2015) == Approx(3650));

  made.total(history_county, Measure::population, "own", 2024, 7400);
  CHECK(Past(made, 2024).history.newest_totals("23").at(2025) == Approx(7400));
}

TEST_CASE("Totals and groups of unknown vintage are ordered by their last year, and rebased over ten years") {
  MadeUp made;
  made.series("a", 0);
  made.series("b", 0);
  for (int year = 2000; year <= 2024; ++year) {
    for (const std::string group : {"", "black"}) {
      if (year <= 2020) made.put(history_town, Measure::population, "b", year, {Sex::both, {}, 500}, group);
      if (year >= 2020) made.put(history_town, Measure::population, "a", year, {Sex::both, {}, 400}, group);
    }
  }
  const Past past(made, 2024);
  CHECK(past.history.totals(history_town).at(2020) == 400);
  CHECK(past.history.totals(history_town, "black").at(2017) == Approx(430));
  CHECK(past.history.totals(history_town).at(2010) == 500);
}

TEST_CASE("Series with years between them are joined as they are, with a warning across censuses") {
  MadeUp made;
  made.series("old", 2018, 2010);
  made.series("new", 2024, GENERATE(2010, 2020));
  made.people(history_county, "old", 2015, 2018, hundreds());
  made.people(history_county, "new", 2020, 2024, hundreds(140));
  const Past past(made, 2024);
  CHECK(women_in(past, 2018, 4) == 100);
  CHECK(mentions(past.notes, NoteKind::warning, "may be read as migration") ==
        (made.data.series["new"].base_year == 2020));
}

TEST_CASE("A user's total sets the level of every year, so it makes no trend") {
  MadeUp made = across_a_census();
  made.total(history_county, Measure::population, "own", GENERATE(2022, 2024), 3640 * 1.5);
  const Past past(made, 2024);
  CHECK(women_in(past, 2024, 4) == Approx(210));
  CHECK(women_in(past, 2015, 3) == Approx(180));
  CHECK(past.history.totals(history_county).at(2006) == Approx(5400));
  CHECK(mentions(past.notes, NoteKind::stand_in, "scaled to fit"));
}

TEST_CASE("A user's change to one group follows that cohort back") {
  MadeUp made;
  const int vintage = GENERATE(2024, 0);
  made.series("base", vintage, 2020);
  made.people(history_county, "base", 2019, 2024, hundreds());
  made.put(history_county, Measure::population, "own", 2024, {Sex::female, {20, 24}, 150});
  const Past past(made, 2024);
  CHECK(women_in(past, 2024, 4) == Approx(150));
  CHECK(women_in(past, 2024, 3) == Approx(100));
  CHECK(women_in(past, 2019, 3) == Approx(150));
  CHECK(women_in(past, 2019, 4) == Approx(100));
}

TEST_CASE("A user's figure from before the last census moves nothing, and a warning says so") {
  MadeUp made = across_a_census();
  made.total(history_county, Measure::population, "own", 2015, 9000);
  const Past past(made, 2024);
  CHECK(women_in(past, 2015, 3) == Approx(120));
  CHECK(women_in(past, 2012, 9) == Approx(100));
  CHECK(women_in(past, 2024, 4) == Approx(140));
  CHECK(mentions(past.notes, NoteKind::warning, "before the last census"));
  CHECK(Past(made, 2015, 2015).history.totals("23").at(2015) == 9000);
}

TEST_CASE("An edit to an older series is rebased as that series is") {
  MadeUp made = across_a_census();
  made.series("own-old", 0, 2010);
  made.people(history_county, "own-old", 2020, 2020, hundreds(110));
  CHECK(women_in(Past(made, 2024), 2020, 4) == Approx(154));
}

TEST_CASE("A state is the sum of its counties, whatever total a user gives it") {
  MadeUp made = across_a_census();
  made.total("23", Measure::population, "own", 2024, 5000);
  const Past past(made, 2024);
  CHECK(past.history.totals("23").at(2024) == 3640);
}

TEST_CASE("Infants, ten-year groups and groups past 85 are read onto any grid") {
  MadeUp made;
  for (const Sex sex : sexes) {
    const auto put = [&](AgeRange ages, double value) {
      made.put(history_county, Measure::population, "own", 2020, {sex, ages, value});
    };
    put({0, 0}, 10);
    put({1, 4}, 40);
    for (int age = 5; age < 85; age += 10) put({age, age + 9}, 100);
    put({85, 89}, 50);
    put({90, AgeRange::open}, 7);
  }
  const Past past(made, 2020);
  CHECK(women_in(past, 2020, 2) == Approx(50));
  CHECK(women_in(past, 2020, 17) == Approx(57));
  const CohortTable singles = past.history.cohorts(history_county, 2020, single_ages_to_100);
  CHECK(singles(Sex::male, 0) == Approx(10));
  CHECK(singles.total(Sex::male, {90, AgeRange::open}) == Approx(7));
  CHECK(mentions(past.notes, NoteKind::stand_in, "life table"));
}

TEST_CASE("The nation's people split the open group") {
  MadeUp made = across_a_census();
  made.people(nation_code, "old", 2010, 2010, CohortTable(single_ages_to_100, 9));
  CHECK(Past(made, 2024).history.cohorts("23", 2024, single_ages_to_100)(Sex::male, 100) ==
        Approx(100.0 / 16));
}

TEST_CASE("Real single ages lend a large cohort to earlier years, but a college peak stays at its age") {
  MadeUp made;
  CohortTable singles(single_ages_to_85, 20);
  singles(Sex::female, 19) = singles(Sex::female, 44) = 60;
  made.people(history_county, "own", 2020, 2020, singles);
  made.people(history_county, "own", 2018, 2018, regroup(singles, five_year_ages));
  const CohortTable split = Past(made, 2020).history.cohorts(history_county, 2018, single_ages_to_85);
  CHECK(split(Sex::female, 19) == Approx(60));
  CHECK(split(Sex::female, 42) > 1.6 * split(Sex::female, 44));
  CHECK(split.total(Sex::female, {40, 44}) == Approx(140));
}

TEST_CASE("A year without ages is refused by cohorts and filled in by nearest_cohorts") {
  MadeUp made;
  made.people(history_county, "own", 2015, 2015, hundreds());
  made.people(history_county, "own", 2020, 2020, hundreds(200));
  const Past past(made, 2020);
  CHECK_THROWS_WITH(women_in(past, 2017, 4), Catch::Contains("in 2017, only in 2015, 2020"));
  CHECK(past.history.nearest_cohorts("23", 2017, five_year_ages)(Sex::female, 4) == Approx(140));
  CHECK(past.history.nearest_cohorts("23", 2001, five_year_ages) == hundreds());
}

TEST_CASE("A launch year needs every county, except one that was redrawn") {
  MadeUp made = across_a_census();
  made.people("23003", "old", 2018, 2020, hundreds());
  made.people("23005", "new", 2020, 2023, hundreds());
  const Evidence evidence(made.data, made.national);
  CHECK(launch_years(evidence, "23") == std::vector{2018, 2019, 2020, 2021, 2022, 2023});
  CHECK(projected_areas(evidence, "23", 2023) == std::vector<AreaCode>{history_county, "23005"});
}

TEST_CASE("A state whose counties have no ages is projected whole") {
  MadeUp made;
  made.people("23", "own", 2020, 2020, hundreds());
  made.total(history_county, Measure::population, "own", 2020, 700);
  const Past past(made, 2020);
  CHECK(launch_years(past.evidence, "23") == std::vector{2020});
  CHECK(projected_areas(past.evidence, "23", 2020) == std::vector<AreaCode>{"23"});
  CHECK(past.history.totals("23").at(2020) == 3600);
}
