#include "popcast/reports/goal.hpp"

#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("Holding the plain county steady takes the 8 people a year that it loses") {
  const PlainState state;
  // Movers of 50 neither die nor have children by 2034.
  const Goal goal = seek_goal(state.baseline, {}, {"23001", 2034, {}, 1719.9, "50"});
  CHECK(goal.reachable);
  CHECK(goal.without == 1640);
  CHECK(goal.extra_people_per_year == 8);
  CHECK(goal.net_people_per_year == 10);
  CHECK(Outcome(state.baseline, goal.scenario).totals_of("23001", Precision::exact).back() == near(1720));
}

TEST_CASE("A goal that is already passed is answered with fewer movers") {
  const PlainState state;
  // Those aged 20-64 would grow from 900 to 920. Two fewer of 50 a year reach 900, and three do not.
  CHECK(seek_goal(state.baseline, {}, {"23001", 2034, {20, 64}, 899, "50"}).extra_people_per_year == -2);
  CHECK(seek_goal(state.baseline, {}, {"23001", 2034, {20, 64}}).target == 900);
}

TEST_CASE("A goal that no movers can reach is said to be so") {
  const PlainState state;
  for (const GoalRequest& request :
       {GoalRequest{"23001", 2030, {0, 4}, 500, "retirees"}, GoalRequest{"23", 2026, {}, 1e7}}) {
    const Goal goal = seek_goal(state.baseline, {}, request);
    CHECK_FALSE(goal.reachable);
    CHECK_THAT(goal.reason, Catch::Contains("Even if"));
    CHECK(goal.scenario.changes.empty());
  }
  CHECK_THROWS_WITH(seek_goal(state.baseline, {}, {"23", 2024}), Catch::Contains("2025 to 2034"));
}
