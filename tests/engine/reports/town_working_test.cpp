#include "popcast/reports/town_working.hpp"

#include <catch2/catch.hpp>

#include "popcast/api/fitted_state.hpp"
#include "popcast/dataset/published.hpp"
#include "popcast/methods/registry.hpp"
#include "support/files.hpp"
#include "support/plain_state.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

constexpr const char* first_town = "2300100001";

/// The plain state, whose first town rose from 40% of its county in 2020 to 50% in 2024, at the second's
/// cost. The office gives it 900 of the county's 1,800 in 2024, and 1,200 of 2,000 in 2029.
struct RisingTown {
  static Dataset rising_data() {
    Dataset data = plain_data();
    const auto set = [&](const char* area, Measure measure, const char* series, int year, double people) {
      data.set(area, {measure, "", series, year}, {Sex::both, {}, people});
    };
    for (int year = 2020; year <= 2024; ++year) {
      set(first_town, Measure::population, "own", year, 860 - 43 * (2024 - year));
      set("2300100002", Measure::population, "own", year, 430 + 43 * (2024 - year));
    }
    set("23001", Measure::projection, "office", 2024, 1800);
    set(first_town, Measure::projection, "office", 2024, 900);
    set(first_town, Measure::projection, "office", 2029, 1200);
    return data;
  }

  explicit RisingTown(const std::string& match = "") : fit(method, data, national, {"23", {}, 2034}, match) {}

  const Outcome& under(const std::string& changes) {
    return fit.outcome(read_scenario(R"({"version": 1, "changes": [)" + changes + "]}"));
  }
  double share(const std::string& changes, const AreaCode& town, int year) {
    const Outcome& outcome = under(changes);
    return outcome.totals_of(town, Precision::exact)[year - 2024] /
           outcome.totals_of("23001", Precision::exact)[year - 2024];
  }
  std::string_view status(const AreaCode& area, const Scenario& scenario = {}) {
    return fit.place(scenario, Region(fit.baseline(), {area})).match_status;
  }

  Dataset data = rising_data();
  Dataset national;
  Method method{"plain", "", "", single_ages_to_85, fit_plain};
  FittedState fit;
};

constexpr const char* held_share = R"({"kind": "town_share", "area": "2300100001"})";

}  // namespace

TEST_CASE("A town holds its share, or goes on by its trend of chosen years") {
  RisingTown made;
  CHECK(made.share("", first_town, 2028) == Approx(0.6));
  CHECK(made.share(held_share, first_town, 2028) == Approx(0.5));
  // The others, at 15% and 25% by default, divide the half that is left.
  CHECK(made.share(held_share, "2300100002", 2028) == Approx(0.5 * 15 / 40));
  const std::string trend = R"({"kind": "town_share", "area": "2300100002", "first": 2021, "last": 2023})";
  CHECK(made.share(trend, "2300100002", 2026) == Approx(0.2));
  CHECK(made.under(held_share).totals_of("23001", Precision::exact) ==
        made.under("").totals_of("23001", Precision::exact));
  CHECK_THROWS_WITH(
      made.under(R"({"kind": "town_share", "area": "2300100001", "first": 2010, "last": 2023})"),
      Catch::Contains("Choose two of: 2020, 2021"));
  CHECK_THROWS_WITH(made.under(R"({"kind": "town_share", "area": "2300100001", "first": 2021})"),
                    Catch::Contains("both years"));

  const TownWorking working = work_out_town(made.under(held_share), first_town);
  CHECK(working.choice == "held");
  REQUIRE(working.paths.size() == 3);
  CHECK(working.paths[0].share.at(2028) == Approx(60));
  CHECK(working.paths[1].share.at(2028) == Approx(50));
  CHECK(working.paths[2].share.at(2028) == Approx(60));
}

TEST_CASE("The gap to an official figure is told in parts that add up") {
  RisingTown made;
  const Outcome& outcome = made.under("");
  const double county = outcome.totals_of("23001", Precision::whole_people)[5];
  const TownWorking::Gap gap = work_out_town(outcome, first_town).gap.value();
  // Our start makes it 1,200 * 860 / 900 = 1,147; our county then 60% of ours; our share 62.5% of it.
  CHECK(gap.start == -53);
  CHECK(gap.county == Approx(0.6 * county - 1147).margin(1));
  CHECK(gap.share == Approx(0.025 * county).margin(1));
  CHECK(gap.official + gap.start + gap.county + gap.share + gap.local == gap.ours);
  CHECK(gap.ours == outcome.totals_of(first_town, Precision::whole_people)[5]);
}

TEST_CASE("Matching meets a published town, and says so only of lines that meet theirs") {
  RisingTown made("office");
  CHECK(made.under("").totals_of(first_town, Precision::exact)[5] == Approx(1200));
  CHECK(made.status(first_town) == "met");
  CHECK(made.status("2300100002") == "no_figure");
  CHECK(made.status(first_town, {{{ChangeKind::migration, "23", 100}}}) == "moved");
  CHECK(RisingTown().status(first_town).empty());
}

TEST_CASE("Matched to Maine's projection, each published town meets its figure, or a warning says why not") {
  const Baseline baseline(find_method("recommended"), bundled("maine"), bundled("national"), {"23", {}, 2042},
                          "maine-2025");
  const Outcome outcome(baseline, {});
  // The State Economist's figure for Gorham.
  CHECK(outcome.totals_of("2300528240", Precision::whole_people).back() == Approx(15417).margin(3));
  int met = 0;
  // In these the publisher's towns add up to more than its county, by 86 to 936 people.
  const std::set<AreaCode> overfull{"23003", "23007", "23017", "23019", "23031"};
  for (const int county : baseline.counties_of("23")) {
    const bool is_scaled = mentions(outcome.towns(county).notes, NoteKind::warning, "scaled down to fit");
    CHECK(is_scaled == overfull.contains(baseline.model().counties[county].area));
    if (is_scaled) continue;
    for (const TownShare& town : baseline.towns(county).shares) {
      const YearSeries published = published_totals(bundled("maine"), "maine-2025", town.town.code);
      if (!published.contains(2042)) continue;
      ++met;
      INFO(town.town.name);
      CHECK(outcome.totals_of(town.town.code, Precision::exact).back() ==
            Approx(published.at(2042)).margin(2).epsilon(5e-4));
    }
  }
  CHECK(met > 280);
}
