#include "popcast/dataset/vital/vital_statistics.hpp"

#include <catch2/catch.hpp>

#include "popcast/dataset/vital/decline_pattern.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/raking.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

const AreaCode vital_county = "23001";

/// 1,000 people in every cell, and a national death rate of 1% at every age: 360 deaths are expected.
MadeUp level_county() {
  MadeUp made;
  made.series("census", 2024, 2020);
  made.series("pooled", 2023, 0, 5);
  made.people(vital_county, "census", 2008, 2024, CohortTable(five_year_ages, 1000));
  made.table(nation_code, Measure::death_rate, "census", 2010, CohortTable(single_ages_to_100, 0.01));
  return made;
}

}  // namespace

TEST_CASE("The nation's pattern is scaled to each year's total, and a year with none borrows its level") {
  MadeUp made = level_county();
  made.total(vital_county, Measure::deaths, "census", 2009, 180);
  made.total(vital_county, Measure::deaths, "census", 2011, 540);
  const Past past(made, 2024);
  CHECK(past.vital.deaths(vital_county, 2011, five_year_ages)(Sex::male, 7) == Approx(15));
  CHECK(past.vital.deaths(vital_county, 2011, single_ages_to_100)(Sex::male, 37) == Approx(3));
  CHECK(mentions(past.notes, NoteKind::stand_in, "the nation's age pattern, scaled"));
  CHECK(past.vital.deaths(vital_county, 2010, five_year_ages).total() == Approx(360));
  CHECK(past.vital.deaths(vital_county, 2008, five_year_ages).total() == Approx(180));
  CHECK(past.vital.death_rates("23", 2009, 2011, five_year_ages)(Sex::female, 2) == Approx(0.01));
  CHECK(mentions(past.notes, NoteKind::stand_in, "no total"));
}

TEST_CASE("A county's pooled cells shape every year, and a withheld cell is not worked back from the total") {
  MadeUp made = level_county();
  for (int year = 2012; year <= 2023; ++year) made.total(vital_county, Measure::deaths, "census", year, 360);
  made.put(vital_county, Measure::deaths, "pooled", 2023, {Sex::male, {60, 64}, 15});
  made.put(vital_county, Measure::deaths, "pooled", 2023, {Sex::male, {65, 69}, 5});
  made.total(vital_county, Measure::deaths, "pooled", 2023, GENERATE(21.0, 900.0));
  const Past past(made, 2024);
  for (const int year : {2012, 2021}) {
    const CohortTable deaths = past.vital.deaths(vital_county, year, five_year_ages);
    // 75 seen and 50 expected in five years, each with 10 added: 85/60 of the 10 a year expected.
    CHECK(deaths(Sex::male, 12) == Approx(10 * 85.0 / 60));
    CHECK(deaths(Sex::male, 13) == Approx(10 * 35.0 / 60));
    CHECK(deaths(Sex::male, 14) == Approx(10));
  }
  CHECK(Past(made, 2022, 2022).vital.deaths(vital_county, 2021, five_year_ages)(Sex::male, 12) == Approx(10));
}

TEST_CASE("The state's pattern of births comes before the model's") {
  MadeUp made = level_county();
  made.people(vital_county, "census", 2008, 2024, CohortTable(five_year_ages, 1e7));
  made.total(vital_county, Measure::births, "census", 2021, 400);
  CHECK(sum_of(Past(made, 2024).vital.births(vital_county, 2021, five_year_ages)) == Approx(400));
  for (int age = 10; age < 55; age += 5) {
    made.put("23", Measure::births, "pooled", 2023,
             {Sex::both, {age, age + 4}, age == 25 ? 3e6 : (age == 30 ? 1e6 : 0)});
  }
  const Past past(made, 2024);
  CHECK(past.vital.births(vital_county, 2021, five_year_ages)[5] == Approx(300).epsilon(1e-4));
  CHECK(mentions(past.notes, NoteKind::stand_in, "the state's age pattern"));
}

TEST_CASE("A user's births by age are taken as they are, whatever the agency's total") {
  MadeUp made = level_county();
  made.total(vital_county, Measure::births, "census", 2021, 9999);
  made.put(vital_county, Measure::births, "own", 2021, {Sex::both, {0, 14}, 2});
  for (int age = 15; age < 45; age += 5)
    made.put(vital_county, Measure::births, "own", 2021, {Sex::both, {age, age + 4}, 50});
  const Past past(made, 2024);
  const std::vector<double> births = past.vital.births(vital_county, 2021, five_year_ages);
  CHECK(births[2] == Approx(2));
  CHECK(births[8] == Approx(50));
  CHECK(sum_of(births) == Approx(302));
  CHECK(past.notes.all().empty());
  CHECK(yearly_totals(past.evidence, "23", Measure::births).at(2021) == 302);

  made.put(vital_county, Measure::births, "own", 2021, {Sex::both, {45, AgeRange::open}, 3});
  CHECK(sum_of(std::span<const double>(Past(made, 2024).vital.births(vital_county, 2021, five_year_ages))
                   .subspan(9, 2)) == Approx(3));
}

TEST_CASE("A user's deaths by sex, or by wide ages, are shared out by the pattern") {
  MadeUp made = level_county();
  made.put(vital_county, Measure::deaths, "own", 2020, {Sex::female, {}, 90});
  made.put(vital_county, Measure::deaths, "own", 2020, {Sex::male, {}, 360});
  const Past by_sex(made, 2024);
  CHECK(by_sex.vital.deaths(vital_county, 2020, five_year_ages)(Sex::female, 3) == Approx(5));
  CHECK(by_sex.vital.deaths(vital_county, 2020, five_year_ages)(Sex::male, 3) == Approx(20));

  made.put(vital_county, Measure::deaths, "own", 2021, {Sex::both, {0, 64}, 26});
  made.put(vital_county, Measure::deaths, "own", 2021, {Sex::both, {65, AgeRange::open}, 400});
  const Past by_age(made, 2024);
  CHECK(by_age.vital.deaths(vital_county, 2021, five_year_ages)(Sex::female, 3) == Approx(1));
  CHECK(by_age.vital.deaths(vital_county, 2021, five_year_ages)(Sex::male, 17) == Approx(40));
  CHECK(mentions(by_age.notes, NoteKind::stand_in, "wide groups"));
}

TEST_CASE("An empty cell takes the pattern's rate, and zero deaths stay zero") {
  MadeUp made = level_county();
  made.put(vital_county, Measure::population, "census", 2024, {Sex::male, {40, 44}, 0});
  made.total(vital_county, Measure::deaths, "census", 2024, 0);
  const CohortTable rates = Past(made, 2024).vital.death_rates(vital_county, 2024, 2024, five_year_ages);
  CHECK(rates(Sex::male, 8) == Approx(0.01));
  CHECK(rates(Sex::male, 9) == 0);
}

TEST_CASE("With no table known yet, the model schedules are used and named") {
  const MadeUp made = level_county();
  const Past past(made, 2009, 2009);
  CHECK(sum_of(past.vital.natural_rates(vital_county, 2005, 2009, five_year_ages).fertility) ==
        Approx(2).epsilon(0.001));
  CHECK(life_expectancy(past.vital.death_rates(vital_county, 2009, 2009, single_ages_to_100)) ==
        Approx(76.7).margin(0.6));
  CHECK(mentions(past.notes, NoteKind::stand_in, "Deaths by age are estimated from a fixed model"));
}

TEST_CASE("Yearly totals come from the best series, and a state's need all of its counties") {
  MadeUp made = level_county();
  made.series("later", 2025, 2020);
  made.people("23003", "census", 2020, 2024, CohortTable(five_year_ages, 1));
  made.total(vital_county, Measure::net_migration, "census", 2022, -5);
  made.total(vital_county, Measure::net_migration, "later", 2022, -7);
  made.total(vital_county, Measure::net_migration, "later", 2023, 4);
  made.total("23003", Measure::net_migration, "own", 2022, 10);
  CHECK(yearly_totals(Past(made, 2024).evidence, "23", Measure::net_migration) == YearSeries{{2022, 3}});
  CHECK(yearly_totals(Past(made, 2024, 2024).evidence, vital_county, Measure::net_migration) ==
        YearSeries{{2022, -5}, {2023, 4}});
}

TEST_CASE("A user's pattern of mortality decline is read by band, with the sexes averaged") {
  MadeUp made = level_county();
  made.put(nation_code, Measure::mortality_decline, "own", 2010, {Sex::female, {0, 9}, 4}, "75-80");
  made.put(nation_code, Measure::mortality_decline, "own", 2010, {Sex::female, {10, AgeRange::open}, 2},
           "75-80");
  made.put(nation_code, Measure::mortality_decline, "own", 2010, {Sex::male, {}, 1}, "75-80");
  made.put(nation_code, Measure::mortality_decline, "own", 2010, {Sex::both, {}, 9}, "82.5");
  Past past(made, 2024);
  const DeclinePattern pattern = decline_pattern_for(past.evidence, "23", 2024, past.notes);
  CHECK(pattern.pace_for({79.9, 60})[5] == Approx(2));
  CHECK(pattern.pace_for({80, 79})[5] == Approx(5));

  made.put(nation_code, Measure::mortality_decline, "own", 2010, {Sex::both, {}, 9}, "high");
  CHECK_THROWS_WITH(decline_pattern_for(past.evidence, "23", 2024, past.notes), Catch::Contains("\"high\""));
}
