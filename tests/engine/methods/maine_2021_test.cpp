#include <catch2/catch.hpp>

#include "maine_2021_county.hpp"
#include "popcast/core/error.hpp"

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

// The expected values were worked from the paper's appendix by a separate program that shares no code with
// the engine.
TEST_CASE("maine-2021: a small county, stage by stage") {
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
    const std::array expected{0.01720677505, 0.1080976013, 0.3408908262, 0.4797223218,
                              0.3296610548,  0.1111927170, 0.01125398403};
    for (std::size_t group = 0; group < expected.size(); ++group)
      CHECK(rates.fertility.at(group + 2) == near(expected[group]));
  }
  SECTION("operational survival rates") {
    CHECK((*rates.survival)(Sex::female, 0) == near(0.9921979034));
    CHECK((*rates.survival)(Sex::male, 16) == near(0.2351748590));
    CHECK((*rates.survival)(Sex::male, 17) == near(0.1879221801));
  }
  SECTION("newborns") {
    CHECK(rates.newborn.female_share == near(0.5007983081));
    CHECK(rates.newborn.survival[0] == near(0.9964323970));
    CHECK(rates.newborn.survival[1] == near(0.9964683952));
  }
  SECTION("non-college migration rates, with the survey's bands adjusted") {
    const auto [sex, group, out, in] = GENERATE(table<Sex, int, double, double>({
        {Sex::female, 0, 0.1623368636, 0.001989393939},
        {Sex::female, 3, 0.2860078964, 0.002583043811},
        {Sex::male, 4, 0.5142579510, 0.005729790666},
        {Sex::male, 6, 0.2869450578, 0.002483370288},
        {Sex::female, 17, 0.1279208057, 0.0002347512039},
    }));
    CHECK((*rates.migration_rate)(sex, group) == near(-out - in));
  }
  SECTION("stayers, arrivals, births and students make the next population") {
    const PopulationPath path = run(county);
    const std::array women_2023{601.5653, 1018.1462, 945.0689, 1052.1686, 1271.5245, 1102.8541,
                                739.1335, 773.8807,  702.3977, 628.5038,  580.9211,  513.9045,
                                467.2820, 434.0574,  366.5343, 270.3301,  198.4115,  268.5365};
    const std::array men_2028{628.6808, 666.4266, 981.3477, 1033.3129, 1139.9288, 1070.3577,
                              896.2418, 733.7405, 701.1177, 603.1558,  525.8851,  447.4547,
                              380.3829, 342.5995, 279.8452, 175.1350,  97.0602,   119.1424};
    for (int group = 0; group < 18; ++group) {
      CHECK(path.cohorts.at(1)(Sex::female, group) == Approx(women_2023[group]).epsilon(0).margin(1e-4));
      CHECK(path.cohorts.at(2)(Sex::male, group) == Approx(men_2028[group]).epsilon(0).margin(1e-4));
    }
    CHECK(path.components.at(0).births == near(1205.513491));
    CHECK(path.components.at(0).deaths == near(4341.662221));
    CHECK(path.cohorts.at(2).total() == near(22360.46957));
  }
}

TEST_CASE("maine-2021: the nation's estimate never meets its projection in a ratio") {
  Dataset national = nation();
  national.series["estimate"] = {"estimate", "Made up", 2018, 2010};
  for (int group = 0; group < 18; ++group) {
    for (const Sex sex : sexes) {
      national.set(nation_code, {Measure::population, "", "estimate", 2018},
                   {sex, five_year_ages.range(group), 8e4});
    }
  }
  CHECK(run(only_county(fitted(with_every_input(), national))).cohorts.at(2).total() == Approx(22360.46957));
}

TEST_CASE("maine-2021: a newer national projection is passed over if it begins after the launch") {
  Dataset national = nation();
  national.series["newer"] = {"newer", "Made up", 2018};
  national.records.at(nation_code)[{Measure::projection, "", "newer", 2023}] =
      national.records.at(nation_code).begin()->second;
  CHECK(run(only_county(fitted(with_every_input(), national))).cohorts.at(2).total() == Approx(22360.46957));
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
