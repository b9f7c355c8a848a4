#include <catch2/catch.hpp>

#include "popcast/methods/registry.hpp"
#include "support/files.hpp"
#include "support/rules.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("Every method keeps the rules on every bundled state, and every edit moves its total") {
  const std::string name = GENERATE("maine", "michigan", "minnesota", "north-carolina");
  const AreaCode state = bundled(name).states().front();
  for (const Method& method : all_methods()) {
    INFO(method.id << " on " << name);
    const Baseline baseline(method, bundled(name), bundled("national"),
                            {state, {}, name == "maine" ? 2060 : 2034});
    const Outcome unchanged(baseline, {});
    CHECK(broken_rule(unchanged, Precision::exact).empty());
    CHECK_THAT(broken_rule(unchanged, Precision::whole_people), Catch::Equals(""));

    const std::vector<TownShare>& towns = baseline.towns(0).shares;
    const AreaCode& town = towns.front().town.code;
    const Outcome local(baseline, {{{ChangeKind::event, town, 500, 2027, 2027, "retirees"},
                                    {ChangeKind::event, town, 60, 2028, 2028, "families", Origin::county},
                                    {ChangeKind::event, towns[1].town.code, -300, 2027, 2027, "20-24"},
                                    {ChangeKind::town_count, town, 900, 2031, 2031},
                                    {ChangeKind::fertility, state, 10}}});
    for (int index = 0; index <= baseline.model().step_count; ++index) {
      CHECK(town_ages_add_up(local, index, 0, Precision::exact, 1e-6));
      CHECK(town_ages_add_up(local, index, 0, Precision::whole_people, 0));
    }

    const auto final_total = [&](const Outcome& outcome) {
      return outcome.totals_of(state, Precision::exact).back();
    };
    for (const Change& more :
         {Change{ChangeKind::fertility, state, 10}, Change{ChangeKind::life_expectancy, state, 2},
          Change{ChangeKind::migration, state, 1000}}) {
      CHECK(final_total(Outcome(baseline, {{more}})) > final_total(unchanged) + 2000);
    }
    const Outcome closed(baseline, {{{ChangeKind::no_migration, state}}});
    double moved = 0;
    for (int step = baseline.last_known_index(); step < baseline.model().step_count; ++step) {
      for (const Precision precision : {Precision::exact, Precision::whole_people}) {
        for (const Components& flows : closed.county_components(step, precision))
          moved += std::abs(flows.net_migration);
      }
    }
    CHECK(moved < 1e-5);
  }
}

TEST_CASE("Matched to the 2021 paper, its five cities are right within one person") {
  const Baseline baseline(find_method("maine-2021"), bundled("maine"), bundled("national"),
                          {"23", 2018, 2028}, "maine-2021");
  const Outcome outcome(baseline, {});
  // Maine Population Outlook 2018 to 2028, Tables 1 and 4.
  const std::vector<std::tuple<AreaCode, double, double>> published{
      {"23", 1355924, 1368838},     {"2300560545", 64712, 62850}, {"2300138740", 35689, 35346},
      {"2301902795", 31900, 31740}, {"2300571990", 25165, 24756}, {"2300102060", 23654, 24048}};
  for (const auto& [area, in_2023, in_2028] : published) {
    INFO(area);
    const std::vector<double> totals = outcome.totals_of(area, Precision::whole_people);
    CHECK(std::abs(totals[1] - in_2023) <= 1);
    CHECK(std::abs(totals[2] - in_2028) <= 1);
  }
}
