#include <catch2/catch.hpp>

#include "maine_2021_county.hpp"
#include "popcast/dataset/movers/county_movers.hpp"
#include "popcast/dataset/movers/survey.hpp"

namespace popcast::testing::college_town {
namespace {

struct Inputs {
  CollegeCounty county;
  Movers movers;
};

Inputs inputs_of(const Dataset& data) {
  const Dataset national = nation();
  const Evidence evidence(data, national, 2018);
  Notes notes;
  const History history(evidence, 2018, notes);
  const VitalStatistics vital(evidence, history, notes);
  const auto counties = college_counties(evidence, history, {code}, {"23", 2018}, notes);
  const MigrationPeriod period{2018};
  const CountyMovers movers(evidence, history, vital, non_college_mobility(evidence, "23", period, counties),
                            period, notes);
  return {counties.at(0), movers.of(counties.at(0))};
}

void publish(Dataset& data, const AreaCode& area, Measure measure, int year, const Cell& cell) {
  data.series["agency"] = {"agency", "Made up", 2020};
  data.set(area, {measure, "", "agency", year}, cell);
}

/// All-ages flows of 1,200 in and 800 out, beside estimates of net migration that average -100.
Dataset with_published_flows() {
  Dataset data = people_births_and_deaths();
  add_college(data);
  publish(data, code, Measure::in_migrants, 2017, {Sex::both, {}, 1200});
  publish(data, code, Measure::out_migrants, 2017, {Sex::both, {}, 800});
  for (int year = 2013; year <= 2019; ++year) {
    publish(data, code, Measure::net_migration, year, {Sex::both, {}, -100.0 + (year - 2016) * 30});
  }
  return data;
}

}  // namespace

TEST_CASE("survey bands are shared among five-year groups") {
  const CohortTable even(single_ages_to_85, 1);
  const CohortTable table = in_five_year_groups(
      {{Sex::female, {}, 75}, {Sex::male, {}, 25}, {Sex::both, {5, 17}, 130}, {Sex::both, {18, 19}, 50}},
      even);
  CHECK(table(Sex::female, 1) == Approx(37.5));
  CHECK(table(Sex::male, 3) == Approx(20));
  CHECK(table.total() == Approx(180));

  const CohortTable with_gap =
      in_five_year_groups({{Sex::both, {}, 100}, {Sex::both, {5, AgeRange::open}, 90}}, even);
  CHECK(with_gap.total(Sex::both, {0, 4}) == Approx(10));
  CHECK(in_five_year_groups({{Sex::male, {85, 89}, 7}, {Sex::male, {90, AgeRange::open}, 3}}, even)(
            Sex::male, 17) == Approx(10));
}

TEST_CASE("a county's enrolment takes the state's ages until it has its own") {
  Dataset data = with_published_flows();
  data.records.at(code).erase({Measure::college, "", "own", 2018});
  publish(data, code, Measure::college, 2016, {Sex::both, {}, 400});
  publish(data, "23", Measure::college, 2018, {Sex::female, {20, 24}, 30});
  publish(data, "23", Measure::college, 2018, {Sex::male, {25, 29}, 10});
  publish(data, "23", Measure::college, 2018, {Sex::both, {}, 40});
  CHECK(inputs_of(data).county.students(Sex::female, 4) == Approx(300));
  CHECK(inputs_of(data).county.students(Sex::male, 5) == Approx(100));
  CHECK(has_note(fitted(data), NoteKind::stand_in, "College students by age and sex"));

  add_college(data);
  CHECK(inputs_of(data).county.students(Sex::male, 5) == Approx(30));
  CHECK_FALSE(has_note(fitted(data), NoteKind::stand_in, "College students"));
}

TEST_CASE("a user's old or partial enrolment does not displace a whole one") {
  Dataset data = with_published_flows();
  data.records.at(code).erase({Measure::college, "", "own", 2018});
  publish(data, code, Measure::college, 2016, {Sex::both, {}, 400});
  CohortTable students = inputs_of(data).county.students;
  put(data, Measure::college, 2012, {Sex::both, {}, 50});
  CHECK(inputs_of(data).county.students == students);
  put(data, Measure::college, 2018, {Sex::female, {25, 29}, 70});
  students(Sex::female, 5) = 70;
  CHECK(inputs_of(data).county.students.total() == Approx(students.total()));
}

TEST_CASE("first-years and graduates move at the ages and sexes that are given") {
  Dataset data = with_published_flows();
  for (const Measure measure : {Measure::college_arrivals, Measure::graduate_degrees})
    data.records.at(code).erase({measure, "", "own", 2018});
  put(data, Measure::college_arrivals, 2018, {Sex::female, {18, 19}, 10});
  put(data, Measure::college_arrivals, 2018, {Sex::male, {18, 19}, 40});
  put(data, Measure::college_arrivals, 2018, {Sex::male, {25, 29}, 7});
  put(data, Measure::graduate_degrees, 2018, {Sex::female, {}, 12});
  put(data, Measure::graduate_degrees, 2018, {Sex::male, {}, 0});
  const Movers moves = inputs_of(data).county.student_moves;
  CHECK(moves.in(Sex::female, 3) == Approx(10));
  CHECK(moves.out(Sex::male, 4) == Approx(40));
  CHECK(moves.out(Sex::male, 6) == Approx(7));
  CHECK(moves.in(Sex::female, 4) == Approx(6));
  CHECK(moves.out(Sex::female, 6) == Approx(6));
}

TEST_CASE("stand-in movers keep the survey's turnover and the estimates' net") {
  Dataset data = with_published_flows();
  CHECK(inputs_of(data).movers.in.total() == Approx(950));
  CHECK(inputs_of(data).movers.out.total() == Approx(1050));

  SECTION("students move at their own ages, and the rest as the state's do") {
    for (const Measure measure : {Measure::in_migrants, Measure::out_migrants}) {
      publish(data, "23", measure, 2018, {Sex::both, {40, 44}, 300});
      publish(data, "23", measure, 2018, {Sex::both, {}, 300});
    }
    publish(data, "23", Measure::moved_within, 2018, {Sex::both, {60, 64}, 100});
    publish(data, "23", Measure::moved_within, 2018, {Sex::both, {}, 100});
    // One age of a user's does not displace the state's whole table.
    data.set("23", {Measure::in_migrants, "", "own", 2018}, {Sex::both, {20, 24}, 5000});
    const Movers movers = inputs_of(data).movers;
    CHECK(movers.in.total(Sex::both, {15, 19}) == Approx(60));
    CHECK(movers.out.total(Sex::both, {20, 24}) == Approx(60));
    CHECK(movers.in.total(Sex::both, {40, 44}) == Approx(0.75 * (950 - 80)));
    CHECK(movers.out.total(Sex::both, {60, 64}) == Approx(0.25 * (1050 - 80)));
  }
  SECTION("a user's totals for the whole period are taken as they are") {
    for (int year = 2014; year <= 2018; ++year) put(data, Measure::in_migrants, year, {Sex::both, {}, 700});
    CHECK(inputs_of(data).movers.out.total() == Approx(800));
    for (int year = 2014; year <= 2018; ++year) put(data, Measure::out_migrants, year, {Sex::both, {}, 500});
    CHECK(inputs_of(data).movers.in.total() == Approx(700));
    CHECK(inputs_of(data).movers.out.total() == Approx(500));
  }
  const auto net = [&] { return inputs_of(data).movers.in.total() - inputs_of(data).movers.out.total(); };
  SECTION("a user's year replaces that year and no other") {
    put(data, Measure::in_migrants, 2016, {Sex::both, {}, 700});
    put(data, Measure::out_migrants, 2016, {Sex::both, {}, 500});
    CHECK(net() == Approx(-100 + 300 / 5.0));
    put(data, Measure::net_migration, 2018, {Sex::both, {0, 39}, 400});
    put(data, Measure::net_migration, 2018, {Sex::both, {40, AgeRange::open}, 60});
    CHECK(net() == Approx(-100 + 300 / 5.0 + 500 / 5.0));
  }
  SECTION("a user's figures from before the period leave its net alone") {
    const AgeRange ages = GENERATE(AgeRange{}, AgeRange{20, 24});
    put(data, GENERATE(Measure::net_migration, Measure::in_migrants), 2010, {Sex::both, ages, 5000});
    put(data, Measure::out_migrants, 2010, {Sex::both, ages, 10});
    CHECK(net() == Approx(-100));
  }
  SECTION("an older survey by age gives ages, and the period gives the net") {
    for (const AgeRange ages : {AgeRange{0, 39}, AgeRange{40, AgeRange::open}}) {
      put(data, Measure::in_migrants, 2010, {Sex::both, ages, 900});
      put(data, Measure::out_migrants, 2010, {Sex::both, ages, 100});
    }
    CHECK(inputs_of(data).movers.in.total(Sex::both, {0, 39}) == Approx(950 / 2.0));
    CHECK(net() == Approx(-100));
  }
  SECTION("a user's net migration by age is met at each age") {
    put(data, Measure::net_migration, 2018, {Sex::both, {20, 24}, -40});
    put(data, Measure::net_migration, 2018, {Sex::both, {65, 69}, 90});
    const Movers movers = inputs_of(data).movers;
    CHECK((movers.in - movers.out).total(Sex::both, {65, 69}) == Approx(90));
    CHECK((movers.in - movers.out).total(Sex::both, {20, 24}) == Approx(-40));
    CHECK((movers.in - movers.out).total(Sex::both, {40, 44}) < 0);
  }
  SECTION("ages that a user leaves out keep the stand-in") {
    put(data, Measure::in_migrants, 2018, {Sex::both, {20, 24}, 500});
    const Movers movers = inputs_of(data).movers;
    CHECK(movers.in.total(Sex::both, {20, 24}) == Approx(500));
    CHECK(movers.in.total(Sex::both, {40, 44}) > 10);
  }
  SECTION("a survey by age replaces the stand-in") {
    CHECK(has_note(fitted(data), NoteKind::stand_in, "Movers"));
    add_mobility_survey(data);
    CHECK_FALSE(has_note(fitted(data), NoteKind::stand_in, "Movers"));
  }
}

TEST_CASE("with no migration on record, the net is what births and deaths leave unexplained") {
  const Movers movers = inputs_of(people_births_and_deaths()).movers;
  // A year brings growth of 18 × 25, births of 245 - 6 × 2, and deaths of 36 × 1.4 + 0.5 × 1785.
  CHECK(movers.in.total() - movers.out.total() == Approx(450 - 233 + 942.9));
}

}  // namespace popcast::testing::college_town
