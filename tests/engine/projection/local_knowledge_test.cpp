#include "popcast/reports/town_working.hpp"
#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("People who come from outside add to their town and its county, and to no other town") {
  const PlainState state;
  const std::string homes =
      R"({"kind": "new_homes", "area": "2300100002", "from": 2025, "to": 2026, "homes_per_year": 10, "people_per_home": 2.5})";
  CHECK(state.gain(homes, "2300100002", 2025) == near(25));
  CHECK(state.gain(homes, "23", 2025) == near(25));
  CHECK(state.gain(homes, "2300100001", 2034) == near(0));
  CHECK(state.gain(homes, "2300100002", 2034) == near(state.gain(homes, "23001", 2034)));
  CHECK(state.gain(homes, "2300100002", 2034) > 50);  // They have children.
}

TEST_CASE("People who come from the county's other towns leave those in proportion") {
  const PlainState state;
  const std::string move =
      R"({"kind": "event", "area": "2300100002", "year": 2026, "people": 90, "origin": "county"})";
  CHECK(state.gain(move, "2300100002", 2030) == near(90));
  CHECK(state.gain(move, "2300100001", 2030) == near(-60));
  CHECK(state.gain(move, "2300100003", 2030) == near(-30));
  CHECK(state.gain(move, "23001", 2030) == 0);
}

TEST_CASE("A town's own count corrects its figure by the difference") {
  const PlainState state;
  const std::string ahead = R"({"kind": "town_count", "area": "2300100002", "year": 2027, "people": 500})";
  CHECK(state.under(ahead).totals_of("2300100002", Precision::exact)[3] == near(500));
  const std::string past = R"({"kind": "town_count", "area": "2300100002", "year": 2023, "people": 450})";
  CHECK(state.gain(past, "2300100002", 2024) == 0);
  CHECK(state.gain(past, "2300100002", 2025) == near(20));
}

TEST_CASE("A closure takes no more people than the town has") {
  const PlainState state;
  const std::string closure = R"({"kind": "event", "area": "2300100002", "year": 2025, "people": -9000})";
  CHECK(state.under(closure).totals_of("2300100002", Precision::exact)[1] == near(0));
  CHECK(state.gain(closure, "23001", 2025) == near(-428));
  CHECK(mentions(state.under(closure).notes(), NoteKind::warning, "stops at zero"));
}

TEST_CASE("A town's working is its share of the county, plus local knowledge") {
  const PlainState state;
  const Outcome outcome =
      state.under(R"({"kind": "event", "area": "2300100002", "year": 2025, "people": 40})");
  const TownWorking::Projected next_year = work_out_town(outcome, "2300100002").projected[1];
  CHECK(next_year.county == 1712);
  CHECK(next_year.share == near(25));
  CHECK(next_year.from_share == 428);
  CHECK(next_year.local == 40);
  CHECK(next_year.town == 468);
}

TEST_CASE("A town's own count holds whatever else the scenario changes, in any order") {
  const PlainState state;
  const Outcome outcome =
      state.under(R"({"kind": "town_count", "area": "2300100002", "year": 2030, "people": 600},
      {"kind": "town_count", "area": "2300100002", "year": 2027, "people": 500},
      {"kind": "event", "area": "2300100002", "year": 2026, "people": 40},
      {"kind": "migration", "area": "23", "people_per_year": 300})");
  CHECK(outcome.totals_of("2300100002", Precision::exact)[3] == near(500));
  CHECK(outcome.totals_of("2300100002", Precision::exact)[6] == near(600));
}

TEST_CASE("The children of one town's newcomers do not go to another town") {
  const PlainState state;
  const std::string early =
      R"({"kind": "event", "area": "2300100002", "year": 2025, "people": 100, "ages": "20"})";
  const std::string both =
      early + R"(, {"kind": "event", "area": "2300100003", "year": 2034, "people": 100})";
  CHECK(state.gain(both, "2300100003", 2034) == near(100));
  // Fifty women have 0.1 children in each of nine years.
  CHECK(state.gain(both, "2300100002", 2034) == near(145));
}

TEST_CASE("A user's figure for one town and year sets its level and makes no trend") {
  const int year = GENERATE(2022, 2024);
  PlainState state;
  state.data.series["own"].vintage = 2024;
  state.data.series["own"].base_year = 2020;
  state.data.series["clerk"] = {"clerk"};
  state.data.set("2300100002", {Measure::population, "", "clerk", year}, {Sex::both, {}, 516});
  const Baseline corrected(state.method, state.data, state.national, {"23", {}, 2034});
  const Outcome outcome(corrected, {});
  CHECK(outcome.totals_of("2300100002", Precision::exact).front() == near(516));
  CHECK(outcome.totals_of("2300100002", Precision::exact).back() == near(0.3 * 1640));
  CHECK(mentions(outcome.towns(0).notes, NoteKind::warning, "other towns are scaled down"));
}
