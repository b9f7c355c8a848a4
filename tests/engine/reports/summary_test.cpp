#include "popcast/reports/age_summary.hpp"
#include "popcast/reports/place_summary.hpp"
#include "popcast/reports/ranking.hpp"
#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("A place's summary gives the change, the difference from the baseline and its main cause") {
  const PlainState state;
  const Outcome unchanged = state.under("");
  const Region region(state.baseline, {"23001"});
  const Outcome outcome =
      state.under(R"({"kind": "migration", "area": "23001", "people_per_year": 20, "ages": "50"})");
  const PlaceSummary summary = summarise_place(unchanged, outcome, region, place_past(unchanged, region));
  CHECK(summary.years.back().population == 1840);
  CHECK(summary.years.back().difference == 200);
  CHECK(summary.years.back().percent_change == near(100 * 120.0 / 1720));
  CHECK(summary.flow_total.deaths == 200);
  CHECK(summary.leading_flow == "migration");
  CHECK(summary.past.children_per_woman.baseline.at(2030) == near(1));
  CHECK(summary.past.net_migration.scenario.at(2030) == 22);
  CHECK(summary.past.references.front().totals.at(2029) == 2000);
}

TEST_CASE("A region adds up its places and refuses to count one twice") {
  const PlainState state;
  CHECK(Region(state.baseline, {"2300100002", "23003"}).totals(state.under(""))[0] == 430 + 5160);
  CHECK_THROWS_WITH(Region(state.baseline, {"2300100002", "23001"}), Catch::Contains("counted twice"));
  CHECK_THROWS_WITH(Region(state.baseline, {"23", "2300100002"}), Catch::Contains("counted twice"));
}

TEST_CASE("Ages are summed into bands, generations, a median and a dependency ratio") {
  const PlainState state;
  const Region region(state.baseline, {"23001"});
  const CohortsByYear cohorts = projected_cohorts(state.under(""), region);
  const AgeYear launch =
      summarise_ages(state.baseline, region, cohorts, {}, {{5, 17}, {65, AgeRange::open}}).years.front();
  CHECK(launch.bands[0].population == 260);
  CHECK(launch.bands[1].population == 420);
  CHECK(launch.median_age == near(43));
  CHECK(launch.dependency_ratio == near(100 * 820.0 / 900));
  CHECK(launch.generations[1] == 19 * 20);
  CHECK_THROWS_WITH(summarise_ages(state.baseline, region, cohorts, {}, {{90, AgeRange::open}}),
                    Catch::Contains("85+"));
}

TEST_CASE("Places are ranked by growth") {
  const PlainState state;
  const auto ranked = rank_places(
      state.under(R"({"kind": "event", "area": "23003", "year": 2025, "people": 540})"), Level::county, 2025);
  CHECK(ranked[0].area.code == "23003");
  CHECK(ranked[0].percent_change == near(10));
  CHECK(ranked[1].change == -8);
}

TEST_CASE("A city in two counties is ranked as one place") {
  Dataset data = plain_data();
  data.add_area({"2300100002", "Twin city", Level::town, "23001"});
  data.add_area({"2300300002", "Twin city", Level::town, "23003"});
  data.add_area({"2300300003", "Another town", Level::town, "23003"});
  for (int year = 2020; year <= 2024; ++year) {
    data.set("2300300002", {Measure::population, "", "own", year}, {Sex::both, {}, 1160});
    data.set("2300300003", {Measure::population, "", "own", year}, {Sex::both, {}, 4000});
  }
  const Dataset national;
  const Method method{"plain", "", "", single_ages_to_85, fit_plain};
  const Baseline baseline(method, data, national, {"23", {}, 2034}, "");
  const auto ranked = rank_places(Outcome(baseline, Scenario{}), Level::town, 2025);
  CHECK(ranked.size() == 4);
  const auto twin = std::find_if(ranked.begin(), ranked.end(),
                                 [](const RankedPlace& place) { return place.area.code == "2300300002"; });
  REQUIRE(twin != ranked.end());
  CHECK(twin->parts == std::vector<AreaCode>{"2300100002", "2300300002"});
  CHECK(twin->start == 430 + 1160);
}

TEST_CASE("A generation does not vanish when it enters the open age group") {
  const PlainState state;
  CohortTable oldest(single_ages_to_85);
  oldest(Sex::female, 85) = 1000;
  const CohortsByYear cohorts{{2024, oldest}, {2033, oldest}};
  const AgeSummary summary = summarise_ages(state.baseline, Region(state.baseline, {"23"}), cohorts, {}, {});
  // In 2033, those born by 1945 are over 87, or half of those aged 87: 1000 (0.82^3 + 0.82^2 * 0.18 / 2).
  CHECK(summary.years.back().generations[0] == 612);
}
