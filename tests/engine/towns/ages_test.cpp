#include "popcast/towns/ages.hpp"

#include "popcast/demography/rounding.hpp"
#include "popcast/reports/age_summary.hpp"
#include "popcast/reports/goal.hpp"
#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

const AreaCode large_town = "2300100001";  // 860 people
const AreaCode own_town = "2300100002";    // 430
const AreaCode third_town = "2300100003";  // 430

/// The first of two equal towns that differ from their county in opposite ways, so that neither has to give
/// way. The county has 100 people in each cell. Returns the town's ratio to it at 20, 25, 40, 45, 50 and 55.
std::vector<double> ratios_in(int year, double half_trust) {
  std::vector profiles(2, AgeProfile{2010, 1800});
  for (const Sex sex : sexes) {
    for (const auto& [age, excess] : {std::pair{20, 0.6}, {25, -0.6}, {40, 0.4}, {45, -0.4}}) {
      profiles[0].ratios(sex, age / 5) += excess;
      profiles[1].ratios(sex, age / 5) -= excess;
    }
  }
  const std::vector<double> town = divide_ages(CohortTable(five_year_ages, 100), year, {1800, 1800}, profiles,
                                               {{0.5, 0.5, 0.5, 0.5}, half_trust})
                                       .front();
  return {town[4] / 50, town[5] / 50, town[8] / 50, town[9] / 50, town[10] / 50, town[11] / 50};
}

/// The plain state, with a user's ages for one town.
struct ProfiledState {
  explicit ProfiledState(const std::map<int, Cells>& by_year)
      : data(with_ages(by_year)), baseline(method, data, national, {"23", {}, 2034}), outcome(baseline, {}) {}

  static Dataset with_ages(const std::map<int, Cells>& by_year) {
    Dataset data = plain_data();
    for (const auto& [year, cells] : by_year) {
      for (const Cell& cell : cells) data.set(own_town, {Measure::population, "", "own", year}, cell);
    }
    return data;
  }

  double at_launch(const AreaCode& town, AgeRange ages, Precision precision = Precision::exact) const {
    return outcome.cohorts_of(town, 0, precision).total(Sex::both, ages);
  }

  Method method{"plain", "", "", single_ages_to_85, fit_plain};
  Dataset data;
  Dataset national;
  Baseline baseline;
  Outcome outcome;
};

/// The county has 360, 940 and 420 people of these ages.
const Cells young_town{{Sex::both, {0, 17}, 180}, {Sex::both, {18, 64}, 208}, {Sex::both, {65}, 42}};

double people_of(const Outcome& outcome, const AreaCode& area, int year, AgeRange ages) {
  return outcome.cohorts_of(area, year - 2024, Precision::exact).total(Sex::both, ages);
}

}  // namespace

TEST_CASE("A town's difference stays in place at student ages, and half of it moves on at others") {
  using Ratios = std::vector<double>;
  CHECK_THAT(ratios_in(2010, 0), Catch::Approx(Ratios{1.6, 0.4, 1.4, 0.6, 1, 1}));
  // At 45, half of the 1.4 that the cohort had at 40, and half of the 0.6 that the town had at 45.
  CHECK_THAT(ratios_in(2015, 0), Catch::Approx(Ratios{1.6, 0.4, 1.2, 1, 0.8, 1}));
  CHECK_THAT(ratios_in(2020, 0), Catch::Approx(Ratios{1.6, 0.4, 1.2, 0.9, 1, 0.9}));
  // Two fifths of the way to 2015.
  CHECK_THAT(ratios_in(2012, 0), Catch::Approx(Ratios{1.6, 0.4, 1.32, 0.76, 0.92, 1}));
}

TEST_CASE("A small town is drawn toward its county, but not in the year of its count") {
  using Ratios = std::vector<double>;
  CHECK_THAT(ratios_in(2010, 1800), Catch::Approx(Ratios{1.6, 0.4, 1.4, 0.6, 1, 1}));
  // In place it keeps half: 1.3, 0.7, 1.2 and 0.8.
  CHECK_THAT(ratios_in(2015, 1800), Catch::Approx(Ratios{1.3, 0.7, 1.1, 1.1, 0.8, 1}));
}

TEST_CASE("A user's ages are met in whatever groups they come, and other towns have what is left") {
  const ProfiledState state({{2024, young_town}});
  for (const Precision precision : {Precision::exact, Precision::whole_people}) {
    CHECK(state.at_launch(own_town, {0, 17}, precision) == near(180));
    CHECK(state.at_launch(own_town, {5, 17}, precision) == near(130));
    CHECK(state.at_launch(own_town, {65}, precision) == near(42));
  }
  CHECK(state.at_launch(large_town, {0, 17}) == near((360 - 180) * 2.0 / 3));
  CHECK(state.at_launch(third_town, {65}) == near((420 - 42) / 3.0));
  CHECK_FALSE(mentions(state.outcome.notes(), NoteKind::warning, "Your ages"));
}

TEST_CASE("Only a town's latest whole profile counts, and a warning names the others") {
  const ProfiledState state({{2021, {{Sex::both, {65}, 400}}},
                             {2022, young_town},
                             {2023, {{Sex::female, {}, 230}, {Sex::male, {}, 200}}},
                             {2025, {{Sex::both, {5, 17}, 90}}}});
  CHECK(state.baseline.town_ages(0).profiles[1].year == 2022);
  CHECK_FALSE(state.baseline.town_ages(0).profiles[0].year);
  for (const int year : {2021, 2022, 2023, 2025})
    CHECK(mentions(state.outcome.notes(), NoteKind::warning, concat("ages and sexes of ", year)) ==
          (year != 2022));
}

TEST_CASE("A college town's students do not pass for schoolchildren") {
  // Of each sex, the town has 5 people at 10-14 and 45 at 20-24. The county has as many at each.
  const ProfiledState state(
      {{2024, {{Sex::both, {10, 14}, 10}, {Sex::both, {15, 19}, 40}, {Sex::both, {20, 24}, 90}}}});
  const double odds = (5.0 + 5) / (45 + 5);
  CHECK(state.at_launch(own_town, {15, 17}) == near(40 * 3 * odds / (3 * odds + 2)));

  Method by_fives = state.method;
  by_fives.grid = five_year_ages;
  const Baseline baseline(by_fives, state.data, state.national, {"23", {}, 2034});
  const CohortTable people = Region(baseline, {own_town}).cohorts({baseline, {}}, 0, Precision::exact);
  // By fives the county's 100 are split 60 to 40, and its towns add up to that. With x here, the others have
  // 60 - x at 15-17 and x at 18-19, so x / (40 - x) = 0.2 (60 - x) / x.
  CHECK(people.total(Sex::both, {15, 17}) == near(15));
}

TEST_CASE("People added to a town arrive at their own ages, and grow older there") {
  const PlainState state;
  const Outcome unchanged = state.under("");
  const Outcome outside =
      state.under(R"({"kind": "event", "area": "2300100002", "year": 2025, "people": 100, "ages": "50"})");
  const auto gain = [&](const AreaCode& town, int year, AgeRange ages) {
    return people_of(outside, town, year, ages) - people_of(unchanged, town, year, ages);
  };
  CHECK(gain(own_town, 2025, {50, 50}) == near(100));
  CHECK(gain(own_town, 2034, {59, 59}) == near(100));
  CHECK(gain(own_town, 2034, {50, 50}) == near(0));
  CHECK(gain(large_town, 2034, {59, 59}) == near(0));

  // In 2025 the county has 1,712 people, and 200 of them are 50-59. The town had 428.
  const Outcome within = state.under(
      R"({"kind": "event", "area": "2300100002", "year": 2025, "people": 40, "ages": "50-59", "origin": "county"})");
  CHECK(people_of(within, own_town, 2025, {50, 59}) == near(40 + 160 * 428.0 / 1672));
  CHECK(people_of(within, "23001", 2025, {50, 59}) == near(200));
}

TEST_CASE("A region of a town and another county has their ages, and the year of the profile") {
  const ProfiledState state({{2024, young_town}});
  const Region region(state.baseline, {own_town, "23003"});
  CHECK(past_cohorts(state.baseline, region).empty());
  const AgeSummary summary =
      summarise_ages(state.baseline, region, projected_cohorts(state.outcome, region), {}, {{5, 17}});
  CHECK(summary.years.front().bands.front().population == 130 + 13 * 60);
  CHECK(summary.years.front().people.grid() == five_year_ages);
  REQUIRE(summary.profiles.size() == 1);
  CHECK(summary.profiles.front().year == 2024);
}

TEST_CASE("A goal counts a town's own ages, or a region's") {
  const PlainState state;
  // The town has a quarter of its county's 200 people of 50-59, and 23003 has 600.
  GoalRequest request{own_town, 2026, {50, 59}, 69.5, "50"};
  CHECK(seek_goal(state.baseline, {}, request).extra_people_per_year == 10);
  request.other_areas = {"23003"};
  request.target = 650 + 2 * 26 - 0.5;
  const Goal goal = seek_goal(state.baseline, {}, request);
  CHECK(goal.without == 650);
  CHECK(goal.extra_people_per_year == 26);
  // Shared by size: 430 to 5,160.
  REQUIRE(goal.scenario.changes.size() == 2);
  CHECK(goal.scenario.changes[0].amount == 2);
  CHECK(goal.scenario.changes[1].amount == 24);
}

TEST_CASE("The range of a town's ages grows from its profile, and is none for a whole county") {
  TownAgeTuning tuning;
  tuning.with_profile[2] = {0.03, 0.4};
  tuning.without_profile[2] = {0.12, 0.5};
  CHECK(town_age_width(tuning, {5, 17}, 100, 0, 0) == 0);
  CHECK(town_age_width(tuning, {5, 17}, 100, 0, 10) == near(0.05));
  CHECK(town_age_width(tuning, {5, 17}, 100, 0.5, 10) == near(0.025));
  CHECK(town_age_width(tuning, {5, 17}, 25, 0, 40) == near(0.1));
  CHECK(town_age_width(tuning, {5, 17}, 100, 0, {}) == near(0.13));
  CHECK(town_age_width(tuning, {5, 17}, 100, 1, {}) == 0);
  CHECK(town_age_width(tuning, {}, 100, 0, 10) == 0);
}

TEST_CASE("Whole people meet both margins, and equal towns do not all round the same way") {
  Matrix towns{{0.5, 0.5}, {0.5, 0.5}, {0, 0}, {4, 4}};
  round_to_margins(towns, std::vector<double>{1, 1, 0, 8}, std::vector<double>{5, 5});
  CHECK(towns == Matrix{{1, 0}, {0, 1}, {0, 0}, {4, 4}});
}
