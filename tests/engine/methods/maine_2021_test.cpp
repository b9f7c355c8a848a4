#include <catch2/catch.hpp>

#include "maine_2021_county.hpp"
#include "popcast/core/error.hpp"
#include "support/working.hpp"

namespace popcast::testing::college_town {
namespace {

Dataset with_every_input() {
  Dataset data = people_births_and_deaths();
  add_college(data);
  add_mobility_survey(data);
  return data;
}

const PopulationModel& only_county(const Model& model) {
  return model.counties.at(0).populations.at(0);
}

}  // namespace

TEST_CASE("maine-2021: a small county, stage by stage") {
  const Working worked("maine_2021");
  const Model model = fitted(with_every_input());
  const PopulationModel& county = only_county(model);
  const StepRates& rates = county.steps.at(0);
  const auto near = [](double value) { return Approx(value).epsilon(1e-7); };

  SECTION("nothing is estimated or capped") {
    CHECK_FALSE(has_note(model, NoteKind::stand_in, ""));
    CHECK_FALSE(has_note(model, NoteKind::warning, ""));
  }
  SECTION("students are a fixed share of the nation") {
    CHECK(county.held.at(0)->total() == near(890));
    CHECK((*county.held.at(1))(Sex::female, 3) == near(147));
    CHECK((*county.held.at(2))(Sex::female, 3) == near(144));
  }
  SECTION("operational birth rates") {
    const auto expected = worked.list("birth rates from 10-14 to 40-44");
    for (std::size_t group = 0; group < expected.size(); ++group)
      CHECK(rates.fertility.at(group + 2) == near(expected[group]));
  }
  SECTION("operational survival rates") {
    CHECK((*rates.survival)(Sex::female, 0) == near(worked("survival of girls 0-4")));
    CHECK((*rates.survival)(Sex::male, 16) == near(worked("survival of men 80-84")));
    CHECK((*rates.survival)(Sex::male, 17) == near(worked("survival of men 85+")));
  }
  SECTION("newborns") {
    CHECK(rates.newborn.female_share == near(worked("share of girls")));
    CHECK(rates.newborn.survival[0] == near(worked("survival of newborn girls")));
    CHECK(rates.newborn.survival[1] == near(worked("survival of newborn boys")));
  }
  SECTION("non-college migration rates, with the survey's bands adjusted") {
    const auto [sex, group] = GENERATE(table<Sex, int>(
        {{Sex::female, 0}, {Sex::female, 3}, {Sex::male, 4}, {Sex::male, 6}, {Sex::female, 17}}));
    const std::string whose = sex == Sex::female ? "women" : "men";
    const double out = worked.list("out-migration rates of " + whose).at(group);
    const double in = worked.list("in-migration rates of " + whose).at(group);
    CHECK((*rates.migration_rate)(sex, group) == near(-out - in));
  }
  SECTION("stayers, arrivals, births and students make the next population") {
    const PopulationPath path = run(county);
    const auto women_2023 = worked.list("women in 2023");
    const auto men_2028 = worked.list("men in 2028");
    for (int group = 0; group < 18; ++group) {
      CHECK(path.cohorts.at(1)(Sex::female, group) == Approx(women_2023.at(group)).epsilon(0).margin(1e-4));
      CHECK(path.cohorts.at(2)(Sex::male, group) == Approx(men_2028.at(group)).epsilon(0).margin(1e-4));
    }
    CHECK(path.components.at(0).births == near(worked("births to 2023")));
    CHECK(path.components.at(0).deaths == near(worked("deaths to 2023")));
    CHECK(path.cohorts.at(2).total() == near(worked("people in 2028")));
  }
}

TEST_CASE("maine-2021: the nation's estimate never meets its projection in a ratio") {
  const Working worked("maine_2021");
  Dataset national = nation();
  national.series["estimate"] = {"estimate", "Made up", 2018, 2010};
  for (int group = 0; group < 18; ++group) {
    for (const Sex sex : sexes) {
      national.set(nation_code, {Measure::population, "", "estimate", 2018},
                   {sex, five_year_ages.range(group), 8e4});
    }
  }
  CHECK(run(only_county(fitted(with_every_input(), national))).cohorts.at(2).total() ==
        Approx(worked("people in 2028")));
}

TEST_CASE("maine-2021: a newer national projection is passed over if it begins after the launch") {
  const Working worked("maine_2021");
  Dataset national = nation();
  national.series["newer"] = {"newer", "Made up", 2018};
  national.records.at(nation_code)[{Measure::projection, "", "newer", 2023}] =
      national.records.at(nation_code).begin()->second;
  CHECK(run(only_county(fitted(with_every_input(), national))).cohorts.at(2).total() ==
        Approx(worked("people in 2028")));
}

TEST_CASE("maine-2021: past the end of the national projection, its last year serves") {
  const Model model = fitted(with_every_input(), nation(), 2038);
  CHECK((*only_county(model).held.at(4))(Sex::female, 3) == Approx(144));
  CHECK(has_note(model, NoteKind::stand_in, "projection ends in 2028"));
}

TEST_CASE("maine-2021: caps act with a warning") {
  Dataset data = with_every_input();
  SECTION("more students than people") {
    put(data, Measure::college, 2018, {Sex::female, {20, 24}, 5000});
    const Model model = fitted(data);
    CHECK((*only_county(model).held.at(0))(Sex::female, 4) == Approx(0.9 * 1340));
    CHECK(has_note(model, NoteKind::warning, "students were capped"));
  }
  SECTION("more leavers than people at risk") {
    put(data, Measure::in_migrants, 2018, {Sex::both, {20, 24}, 600});
    const Model model = fitted(data);
    CHECK((*only_county(model).steps.at(0).migration_rate)(Sex::female, 4) == Approx(-1));
    CHECK(has_note(model, NoteKind::warning, "everyone leaving"));
  }
  SECTION("more students on the move than movers") {
    put(data, Measure::college_arrivals, 2018, {Sex::both, {}, 400});
    const Model model = fitted(data);
    CHECK((*only_county(model).steps.at(0).migrants)(Sex::female, 4) == 0);
    CHECK(has_note(model, NoteKind::warning, "outnumber all movers"));
  }
}

TEST_CASE("maine-2021: an input with no stand-in is named, with where to get it") {
  Dataset one_year = people_births_and_deaths();
  std::erase_if(one_year.records.at(code), [](const auto& record) { return record.first.year != 2018; });
  CHECK_THROWS_WITH(fitted(one_year), Catch::Contains("B07001") && Catch::Contains("23001"));
  CHECK_THROWS_WITH(fitted(with_every_input(), Dataset{}), Catch::Contains("national projection"));
}

}  // namespace popcast::testing::college_town
