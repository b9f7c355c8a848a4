#include "popcast/projection/area_rates.hpp"
#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;
using Catch::Contains;

namespace {
Components first_county_flows(const Outcome& outcome, int year) {
  return outcome.county_components(year - 2025, Precision::exact)[0];
}
}  // namespace

TEST_CASE("With no scenario the plain county has 10 births, 20 deaths and 2 movers") {
  const PlainState state;
  const Components flows = first_county_flows(state.under(""), 2025);
  CHECK(flows.births == near(10));
  CHECK(flows.deaths == near(20));
  CHECK(flows.net_migration == near(2));
  CHECK(state.under("").totals_of("23", Precision::exact)[1] == near(4 * 1712));
}

TEST_CASE("Fertility changes along a straight line to its year, then stays") {
  const PlainState state;
  const Outcome outcome = state.under(R"({"kind": "fertility", "area": "23", "percent": -40, "by": 2028})");
  CHECK(first_county_flows(outcome, 2025).births == near(9));
  CHECK(first_county_flows(outcome, 2026).births == near(8));
  CHECK(first_county_flows(outcome, 2030).births == near(6));
  CHECK(first_county_flows(
            state.under(R"({"kind": "fertility_rate", "area": "23001", "children_per_woman": 2.1})"), 2025)
            .births == near(21));
}

TEST_CASE("A five-year step takes the mean of a gradual change over its years") {
  const PlainState state(five_year_ages);
  // 100 women have 0.5 children each, less the mean of 10, 20, 30, 40 and 50 percent.
  CHECK(state.under(R"({"kind": "fertility", "area": "23", "percent": -50, "by": 2029})")
            .county_components(0, Precision::exact)[0]
            .births == near(35));
  CHECK(state.gain(
            R"({"kind": "migration", "area": "23001", "people_per_year": 100, "from": 2028, "to": 2031})",
            "23001", 2029) == near(200));
}

TEST_CASE("Longer lives lower deaths by the amount that a life table gives") {
  const PlainState state;
  // Life is 85 years and then s / (1 - s) more: 86 at s = 1/2, and 88 at s = 3/4, which halves the deaths.
  const Outcome outcome = state.under(R"({"kind": "life_expectancy", "area": "23001", "years": 2})");
  CHECK(first_county_flows(outcome, 2025).deaths == Approx(10).epsilon(1e-6));
  CHECK(AreaRates(state.baseline, std::vector{0}).life_expectancies()[0] == near(86));
}

TEST_CASE("Movers are added to net migration, and a state's are shared by size") {
  const PlainState state;
  const std::string more =
      R"({"kind": "migration", "area": "23", "people_per_year": 100, "from": 2026, "to": 2027})";
  CHECK(first_county_flows(state.under(more), 2025).net_migration == near(2));
  CHECK(first_county_flows(state.under(more), 2026).net_migration == near(27));
  CHECK(first_county_flows(state.under(more), 2027).net_migration == near(27));
  CHECK(first_county_flows(state.under(more), 2028).net_migration == near(2));
  CHECK(state.gain(more, "23003", 2026) == near(75));
}

TEST_CASE("An event changes one county in its year, and takes no more than there are") {
  const PlainState state;
  const std::string closure = R"({"kind": "event", "area": "23003", "year": 2028, "people": -700})";
  CHECK(state.gain(closure, "23003", 2027) == 0);
  CHECK(state.gain(closure, "23003", 2028) == near(-700));
  CHECK(state.gain(closure, "23001", 2034) == 0);
  const std::string too_many =
      R"({"kind": "event", "area": "23001", "year": 2025, "people": -700, "ages": "60-64"})";
  CHECK(state.gain(too_many, "23001", 2025) == near(-100));
  CHECK(mentions(state.under(too_many).notes(), NoteKind::warning, "stop at zero"));
}

TEST_CASE("No migration, and a past period's, replace the method's own; added movers come on top") {
  const PlainState state;
  const std::string none = R"({"kind": "no_migration", "area": "23"})";
  const std::string past = R"({"kind": "past_migration", "area": "23", "first": 2021, "last": 2024})";
  const std::string more = R"({"kind": "migration", "area": "23001", "people_per_year": 7})";
  CHECK(first_county_flows(state.under(none), 2030).net_migration == near(0));
  CHECK(first_county_flows(state.under(more + "," + none), 2030).net_migration == near(7));
  CHECK(first_county_flows(state.under(past), 2030).net_migration == near(25));
  CHECK(first_county_flows(state.under(more + "," + past), 2030).net_migration == near(32));
}

TEST_CASE("New students stay the same age and have no children") {
  const PlainState state;
  for (const int people : {50, -50}) {
    const std::string college =
        concat(R"({"kind": "college", "area": "23001", "year": 2026, "people": )", people, "}");
    const Outcome outcome = state.under(college);
    CHECK(outcome.county_cohorts(8, 0, Precision::exact).total(Sex::both, {18, 22}) == near(100 + people));
    CHECK(state.gain(college, "23001", 2034) == near(people));
  }
}

TEST_CASE("A rate by age replaces the method's own") {
  const PlainState state;
  const auto flows_with = [&](const std::string& fields) {
    return first_county_flows(state.under(R"({"kind": "age_rate", "area": "23001", )" + fields + "}"), 2025);
  };
  CHECK(flows_with(R"("rate": "fertility", "age": "20-24", "per_1000": 300)").births == near(20));
  CHECK(flows_with(R"("rate": "fertility", "age": "35-39", "per_1000": 40)").births == near(12));
  CHECK(flows_with(R"("rate": "migration", "age": "50-54", "sex": "male", "per_1000": -100)").net_migration ==
        near(-3));
}

TEST_CASE("An edit projects again only the counties that it touches") {
  const PlainState state;
  const std::string first = R"({"kind": "fertility", "area": "23001", "percent": 5})";
  const Outcome earlier = state.under(first);
  CHECK(earlier.projection().counties[1] == state.baseline.projection().counties[1]);
  const Outcome later(state.baseline,
                      state.under(first + R"(, {"kind": "no_migration", "area": "23003"})").scenario(),
                      &earlier);
  CHECK(later.projection().counties[0] == earlier.projection().counties[0]);
  CHECK(later.projection().counties[1] != earlier.projection().counties[1]);
}

TEST_CASE("A change that cannot be applied is named, with the choices") {
  const PlainState state;
  CHECK_THROWS_WITH(state.under(R"({"kind": "no_migration", "area": "23999"})"),
                    Contains("change 1") && Contains("\"23999\"") && Contains("23001, 23003"));
  CHECK_THROWS_WITH(state.under(R"({"kind": "event", "area": "23", "year": 1999, "people": 1})"),
                    Contains("1999") && Contains("2025 to 2034"));
  CHECK_THROWS_WITH(state.under(R"({"kind": "no_migration", "area": "2300100001"})"),
                    Contains("is a town") && Contains("23001"));
  CHECK_THROWS_WITH(state.under(R"({"kind": "past_migration", "area": "23", "first": 1990, "last": 1999})"),
                    Contains("2020 to 2024"));
  CHECK(mentions(state.under(R"({"kind": "event", "area": "23", "year": 2050, "people": 1})").notes(),
                 NoteKind::warning, "2050 has no effect"));
}

TEST_CASE("Matching reaches the published totals in a straight line, and an edit then moves them") {
  const PlainState state(single_ages_to_85, "office");
  const std::vector<double> totals = state.under("").totals_of("23001", Precision::exact);
  CHECK(totals[1] == near(1776));
  CHECK(totals[5] == near(2000));
  CHECK(mentions(state.under("").notes(), NoteKind::remark, "Matched to The office"));
  CHECK(mentions(state.under("").notes(), NoteKind::warning, "ends in 2029"));
  CHECK(state.gain(R"({"kind": "fertility", "area": "23", "percent": 50})", "23001", 2025) == near(5));
  CHECK_THROWS_WITH(PlainState(single_ages_to_85, "other"), Contains("\"other\"") && Contains("office"));
}

TEST_CASE("A five-year step that holds the last published year passes through its figure") {
  PlainState state(five_year_ages);
  state.data.set("23001", {Measure::projection, "", "office", 2031}, {Sex::both, {}, 1980});
  const Baseline matched(state.method, state.data, state.national, {"23", {}, 2034}, "office");
  CHECK(Outcome(matched, {}).totals_of("23001", Precision::exact).back() == near(1950));
}
