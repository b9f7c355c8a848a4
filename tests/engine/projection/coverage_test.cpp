#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("A fit warns when its counties are not the whole state") {
  PlainState state;
  const auto warns = [&](const std::string& words) {
    return mentions(fit(state.method, state.data, state.national, {"23", 2024}).notes, NoteKind::warning,
                    words);
  };
  state.data.set("23", {Measure::population, "", "own", 2024}, {Sex::both, {}, 6900});
  CHECK_FALSE(warns("whole state"));
  state.data.set("23", {Measure::population, "", "own", 2024}, {Sex::both, {}, 9000});
  CHECK(warns("6,880 in 2024, but the whole state had 9,000"));

  state.data.add_area(*area_from_fips("23005"));
  state.data.set("23005", {Measure::population, "", "own", 2010}, {Sex::both, {}, 200});
  CHECK(warns("no population for 2024 is left out"));

  state.data.set("23001", {Measure::births, "", "own", 2030}, {Sex::both, {}, 20});
  const Baseline launched(state.method, state.data, state.national, {"23", 2024});
  CHECK(mentions(launched.input_notes({}), NoteKind::warning, "sees nothing dated later"));
}

TEST_CASE("A launch that one county prevents names that county") {
  PlainState state;
  state.data.records["23003"][{Measure::population, "", "own", 2024}].pop_back();
  CHECK_THROWS_WITH(fit(state.method, state.data, state.national, {"23", 2024}),
                    Catch::Contains("County 23003 lacks some ages or a sex in 2024"));
}
