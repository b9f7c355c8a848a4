#include "popcast/io/import.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/projection/area_rates.hpp"
#include "popcast/reports/place_summary.hpp"
#include "popcast/reports/town_working.hpp"
#include "support/files.hpp"
#include "support/near.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

// In two-counties.csv each county has 1,000 people in every five-year group, in every year, and the first has
// towns of 6,000, 10,000 and 20,000.
namespace {

const Dataset& two_counties() {
  static const Dataset data =
      import_files({}, {{"two-counties.csv", file_text("tests/cases/inputs/two-counties.csv")}}).data;
  return data;
}

Baseline fitted(const Method& method, const Dataset& data = two_counties()) {
  return {method, data, bundled("national"), {"23", {}, 2044}};
}

Outcome under_file(const Baseline& baseline, const std::string& name) {
  return {baseline, read_scenario(file_text("tests/cases/scenarios/" + name + ".json"))};
}

Outcome under(const Baseline& baseline, const std::string& changes) {
  return {baseline, read_scenario(R"({"version": 1, "changes": [)" + changes + "]}")};
}

double yearly_movers(const Outcome& outcome, int step, int county) {
  return outcome.county_components(step, Precision::exact)[county].net_migration /
         outcome.baseline().model().grid.width;
}

double in_year(const Outcome& outcome, const AreaCode& area, int year) {
  return outcome.totals_of(area, Precision::exact)[(year - 2024) / outcome.baseline().model().grid.width];
}

bool has_conflict(const Outcome& outcome) {
  const std::vector<Note>& notes = outcome.plan().notes.all();
  return std::any_of(notes.begin(), notes.end(),
                     [](const Note& note) { return note.code == "changes_conflict"; });
}

const Method& each_method(std::size_t index) {
  UNSCOPED_INFO(all_methods()[index].id);
  return all_methods()[index];
}

}  // namespace

TEST_CASE("Rates by age are the data's own kind, with the deaths of infants") {
  const Baseline baseline = fitted(find_method("recommended"));
  const std::vector counties{0, 1};
  // The file has 1 death at age 0 and 0.2 at 1-4 among 1,000 children.
  CHECK(AreaRates(baseline, counties).by_age(0, RateKind::mortality).per_1000(Sex::female, {0, 4}) ==
        Approx(1.2).epsilon(0.05));
  const auto deaths = [](const Outcome& outcome) {
    return outcome.county_components(0, Precision::exact)[0].deaths;
  };
  CHECK(deaths(under_file(baseline, "infant-deaths")) == Approx(deaths(Outcome(baseline, {}))).margin(0.5));
  // Ten more deaths in 1,000 among 400 infants.
  const Outcome worse = under(
      baseline, R"({"kind": "age_rate", "area": "23", "rate": "mortality", "age": "0", "per_1000": 15})");
  CHECK(deaths(worse) - deaths(Outcome(baseline, {})) == Approx(4).margin(0.4));
  // By the life table, about 1,200 men of 84 and over then survive at 0.76 instead of 0.86.
  const Outcome oldest = under(
      baseline,
      R"({"kind": "age_rate", "area": "23", "rate": "mortality", "age": "85+", "sex": "male", "per_1000": 300})");
  CHECK(deaths(oldest) - deaths(Outcome(baseline, {})) == Approx(120).epsilon(0.1));
}

TEST_CASE("A five-year method shows the rates of age groups, not of the cohorts that pass through them") {
  const Baseline baseline = fitted(find_method(GENERATE("maine-2021", "maine-2010", "hamilton-perry")));
  const std::vector counties{0};
  const AreaRates::ByAge births = AreaRates(baseline, counties).by_age(0, RateKind::fertility);
  CHECK(births.per_1000(Sex::female, {15, 19}) == near(0));
  CHECK(births.per_1000(Sex::female, {35, 39}) == Approx(100).epsilon(0.01));
  const AreaRates::ByAge deaths = AreaRates(baseline, counties).by_age(0, RateKind::mortality);
  CHECK(deaths.per_1000(Sex::male, {0, 4}) == Approx(1.2).epsilon(0.2));
  CHECK(deaths.per_1000(Sex::male, {70, 74}) == Approx(25).epsilon(0.1));
}

TEST_CASE("The smaller area's setting holds, and the larger one's is met by the rest") {
  const Baseline baseline = fitted(each_method(GENERATE(range<std::size_t>(0, all_methods().size()))));
  for (const char* file : {"county-then-state", "state-then-county"}) {
    CHECK(yearly_movers(under_file(baseline, file), 1, 0) == near(300));
    CHECK(yearly_movers(under_file(baseline, file), 1, 1) == near(-300));
  }
  const Outcome moving = under(baseline, R"({"kind": "no_migration", "area": "23"},
      {"kind": "past_migration", "area": "23001", "first": 2020, "last": 2024})");
  CHECK(yearly_movers(moving, 1, 0) == near(300));
  CHECK(yearly_movers(moving, 1, 1) == near(0));

  const Outcome births =
      under(baseline, R"({"kind": "fertility_rate", "area": "23001", "children_per_woman": 2.0},
      {"kind": "fertility_rate", "area": "23", "children_per_woman": 1.8},
      {"kind": "age_rate", "area": "23001", "rate": "fertility", "age": "20-24", "per_1000": 50},
      {"kind": "age_rate", "area": "23001", "rate": "fertility", "age": "20-29", "per_1000": 80},
      {"kind": "fertility", "area": "23", "percent": 30})");
  const std::vector first{0};
  const std::vector both{0, 1};
  const AreaRates county(baseline, first, births.plan().counties);
  CHECK(county.children_per_woman(0) == near(2.0));
  CHECK(county.by_age(0, RateKind::fertility).per_1000(Sex::female, {20, 24}) == near(50));
  CHECK(county.by_age(0, RateKind::fertility).per_1000(Sex::female, {20, 29}) == near(80));
  CHECK(AreaRates(baseline, both, births.plan().counties).children_per_woman(0) == near(1.8));
  CHECK_FALSE(has_conflict(births));
}

TEST_CASE("Of two values for one figure the higher holds, with a warning") {
  const PlainState state;
  const Outcome outcome = state.under(R"({"kind": "fertility_rate", "area": "23001", "children_per_woman": 3},
      {"kind": "fertility_rate", "area": "23001", "children_per_woman": 2})");
  CHECK(outcome.county_components(0, Precision::exact)[0].births == near(30));
  CHECK(has_conflict(outcome));
  const Outcome periods =
      state.under(R"({"kind": "past_migration", "area": "23", "first": 2024, "last": 2024},
      {"kind": "past_migration", "area": "23", "first": 2021, "last": 2022})");
  CHECK(yearly_movers(periods, 0, 0) == near(40));
  CHECK(has_conflict(periods));
}

TEST_CASE("A second number of children sets out from the first") {
  const PlainState state;
  const Outcome outcome =
      state.under(R"({"kind": "fertility_rate", "area": "23001", "children_per_woman": 1, "by": 2030},
      {"kind": "fertility_rate", "area": "23001", "children_per_woman": 2, "by": 2026})");
  CHECK(outcome.county_components(1, Precision::exact)[0].births == near(20));
  CHECK(outcome.county_components(3, Precision::exact)[0].births == near(15));
  CHECK(outcome.county_components(5, Precision::exact)[0].births == near(10));
  CHECK_FALSE(has_conflict(outcome));
}

TEST_CASE("Stops join within a five-year step, and a year named twice is stopped once") {
  const Baseline baseline = fitted(find_method("maine-2021"));
  CHECK(yearly_movers(under_file(baseline, "two-stops"), 0, 0) == near(0));
  const PlainState state(five_year_ages);
  CHECK(yearly_movers(state.under(R"({"kind": "no_migration", "area": "23", "from": 2025, "to": 2027},
      {"kind": "no_migration", "area": "23001", "from": 2026, "to": 2028})"),
                      0, 0) == near(2.0 / 5));
}

TEST_CASE("A county's counts are met together, and keep their size") {
  const Baseline baseline = fitted(each_method(GENERATE(range<std::size_t>(0, all_methods().size()))));
  const Outcome both = under_file(baseline, "two-counts");
  CHECK(in_year(both, "2300100001", 2029) == near(7000));
  CHECK(in_year(both, "2300100002", 2029) == near(13000));

  const Outcome unchanged(baseline, {});
  const Outcome twice =
      under(baseline, R"({"kind": "town_count", "area": "2300100001", "year": 2024, "people": 7000},
      {"kind": "town_count", "area": "2300100001", "year": 2023, "people": 6800})");
  for (const AreaCode area : {"2300100001", "23"}) {
    CHECK(in_year(under_file(baseline, "count"), area, 2044) - in_year(unchanged, area, 2044) == near(1000));
    CHECK(in_year(twice, area, 2044) - in_year(unchanged, area, 2044) == near(1000));
  }
}

TEST_CASE("Added people neither leave again nor draw others after them") {
  const Baseline baseline = fitted(each_method(GENERATE(range<std::size_t>(0, all_methods().size()))));
  const int people = GENERATE(1000, -500);
  const std::string others =
      GENERATE("", R"(, {"kind": "fertility", "area": "23", "percent": 10})",
               R"(, {"kind": "past_migration", "area": "23", "first": 2020, "last": 2024})");
  const auto with = [&](int arrivals) {
    return under(
        baseline,
        concat(R"({"kind": "event", "area": "23001", "year": 2029, "ages": "young_adults", "people": )",
               arrivals, "}", others));
  };
  const Outcome without = with(0);
  const Outcome outcome = with(people);
  for (int step = 5 / baseline.model().grid.width; step < baseline.model().step_count; ++step)
    CHECK(yearly_movers(outcome, step, 0) == Approx(yearly_movers(without, step, 0)).margin(1e-6));
  // Fifteen years on they are 35 to 49, and about 2 in 100 have died.
  const auto cohort = [](const Outcome& of) {
    return of.cohorts_of("23001", Precision::exact).back().total(Sex::both, {35, 49});
  };
  if (others.find("past") == std::string::npos)
    CHECK(cohort(outcome) - cohort(without) == Approx(0.98 * people).epsilon(0.02));
}

TEST_CASE("A past decade's migration agrees with the totals shown, and has that decade's ages") {
  const Baseline baseline = fitted(find_method(GENERATE("maine-2021", "recommended")), bundled("maine"));
  const Outcome outcome =
      under(baseline, R"({"kind": "past_migration", "area": "23", "first": 2011, "last": 2020})");
  const int county = baseline.counties_of("23021").front();
  // The Census Bureau has 1,392 births and 2,364 deaths in Piscataquis in those years.
  const YearSeries shown = place_past(Outcome(baseline, {}), Region(baseline, {"23021"})).totals;
  CHECK(10 * yearly_movers(outcome, 2, county) ==
        Approx(shown.at(2020) - shown.at(2010) - 1392 + 2364).margin(1));
  // Its 1,070 people aged 15-19 in 2010 were 739 five years later, and the 934 of 2015 were 676.
  const std::vector<CohortTable> people = outcome.cohorts_of("23021", Precision::exact);
  const std::size_t five_years = 5 / baseline.model().grid.width;
  for (std::size_t index = 2 * five_years; index < people.size(); ++index) {
    CHECK(people[index].total(Sex::both, {20, 24}) / people[index - five_years].total(Sex::both, {15, 19}) ==
          Approx(0.71).margin(0.06));
  }
}

TEST_CASE("A college's change falls on the town that it names") {
  const Baseline baseline = fitted(find_method(GENERATE("maine-2021", "recommended")), bundled("maine"));
  const AreaCode farmington = "2300724775";
  const Outcome unchanged(baseline, {});
  const Outcome outcome =
      under(baseline, R"({"kind": "college", "area": "2300724775", "year": 2028, "people": -1500})");
  for (const AreaCode& area : {farmington, AreaCode("23007")})
    CHECK(in_year(outcome, area, 2039) - in_year(unchanged, area, 2039) == Approx(-1500).margin(15));
  CHECK(work_out_town(outcome, farmington).projected.back().local == Approx(-1500).margin(15));
}
