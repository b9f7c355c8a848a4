#include "popcast/reports/backtest.hpp"

#include <catch2/catch.hpp>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "popcast/towns/shares.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using Catch::Contains;

namespace {

/// Three counties of 3,600, 3,600 and 36,000 people in 2005-2010, and of 4,000, 2,880 and 36,000 in 2020.
testing::MadeUp three_counties_and_their_future(const AreaCode& state) {
  testing::MadeUp made;
  for (const auto& [county, people] : {std::pair{"001", 100.0}, {"003", 100.0}, {"005", 1000.0}})
    made.people(state + county, "own", 2005, 2010, CohortTable(five_year_ages, people));
  CohortTable grown(five_year_ages, 100);
  grown(Sex::male, 4) = 500;
  made.people(state + "001", "own", 2020, 2020, grown);
  made.people(state + "003", "own", 2020, 2020, CohortTable(five_year_ages, 80));
  made.people(state + "005", "own", 2020, 2020, testing::table_by(five_year_ages, [](Sex sex, int) {
                return sex == Sex::female ? 1250 : 750;
              }));
  return made;
}

double summary_figure(const Table& table, std::size_t row, const std::string& column) {
  const auto index = std::find(table.columns.begin(), table.columns.end(), column) - table.columns.begin();
  return std::get<double>(table.rows.at(row).at(index));
}

/// Every figure dated after `year` is changed, each by its own factor.
Dataset with_another_future(Dataset data, int year) {
  int count = 0;
  for (auto& [area, records] : data.records) {
    for (auto& [key, cells] : records) {
      const bool is_later =
          (key.measure == Measure::projection ? data.series.at(key.series).vintage : key.year) > year;
      for (Cell& cell : cells) cell.value *= is_later ? 1.1 + 0.1 * (++count % 7) : 1;
    }
  }
  return data;
}

}  // namespace

TEST_CASE("Back-test statistics by hand") {
  const testing::MadeUp made = three_counties_and_their_future("23");
  const Backtest found = backtest(made.data, made.national, {{"no-change"}, 2010, 2020});
  // Totals miss by -10%, +25% and 0; cells by 400 of 4,000, 720 of 2,880 and 9,000 of 36,000.
  REQUIRE(found.summary.rows.size() == 3);
  CHECK(summary_figure(found.summary, 0, "horizon") == 10);
  CHECK(summary_figure(found.summary, 0, "counties") == 3);
  CHECK(summary_figure(found.summary, 0, "mean_absolute_percent_error") == Approx(35.0 / 3));
  CHECK(summary_figure(found.summary, 0, "median_absolute_percent_error") == Approx(10));
  CHECK(summary_figure(found.summary, 0, "bias_percent") == Approx(5));
  CHECK(summary_figure(found.summary, 0, "age_sex_mean_percent_error") == Approx(20));
  CHECK(summary_figure(found.summary, 0, "age_sex_median_percent_error") == Approx(25));
  CHECK(found.summary.rows[1][4] == Field("2500-9999"));
  CHECK(summary_figure(found.summary, 1, "median_absolute_percent_error") == Approx(17.5));
  CHECK(found.outcomes.back().area == "23");
  CHECK(found.outcomes.back().percent_error == Approx(100 * 320.0 / 42880));
  CHECK_FALSE(found.outcomes.back().low80);
}

TEST_CASE("Coverage is the part of the scores that lie in their range") {
  const std::vector<Score> scores{{"a", 2020, 10, 1, true},
                                  {"a", 2020, 10, 1, false},
                                  {"a", 2020, 10, 1, true},
                                  {"a", 2020, 10, 1, true}};
  CHECK(summary_figure(score_table(scores, {"a"}, 2010), 0, "range_coverage_percent") == 75);
}

TEST_CASE("The truth is the newest series, and a user's own before that") {
  testing::MadeUp made;
  made.series("v2020", 2020, 2010);
  made.series("v2024", 2024, 2020);
  made.total("23001", Measure::population, "v2020", 2020, 100);
  made.total("23001", Measure::population, "v2024", 2020, 110);
  CHECK(observed_total(Evidence(made.data, made.national), "23001", 2020) == 110);
  made.total("23001", Measure::population, "own", 2020, 105);
  CHECK(observed_total(Evidence(made.data, made.national), "23001", 2020) == 105);
}

TEST_CASE("A back-test says what its method was tuned on") {
  const auto says = [](const AreaCode& state, const std::string& method, const std::string& words) {
    const testing::MadeUp made = three_counties_and_their_future(state);
    return testing::mentions(backtest(made.data, made.national, {{method}, 2010, 2020}).notes,
                             NoteKind::warning, words);
  };
  CHECK(says("23", "recommended", "states that include Maine"));
  CHECK(says("06", "recommended", "though on other states"));
  CHECK(says("06", "recommended", "its ranges on 1990 to 2025"));
  CHECK_FALSE(says("23", "hamilton-perry", "tuned"));
}

TEST_CASE("A state that cannot be launched is left out for every method") {
  testing::MadeUp made = three_counties_and_their_future("23");
  made.people("06001", "own", 2015, 2020, CohortTable(five_year_ages, 10));
  const Backtest found = backtest(made.data, made.national, {{"no-change", "hamilton-perry"}, 2010, 2020});
  CHECK(summary_figure(found.summary, 0, "counties") == 3);
  CHECK(summary_figure(found.summary, 3, "counties") == 3);
  CHECK(testing::mentions(found.notes, NoteKind::warning, "Left out for every method"));
}

TEST_CASE("A back-test that cannot be run says what can") {
  const testing::MadeUp made = three_counties_and_their_future("23");
  const auto test = [&](const BacktestRequest& request) { backtest(made.data, made.national, request); };
  CHECK_THROWS_WITH(test({{"no-change"}, 2010, 2015}), Contains("2015") && Contains("Choose one of: 2020"));
  CHECK_THROWS_WITH(test({{"no-change"}, 2020, 2030}), Contains("earlier launch"));
  CHECK_THROWS_WITH(test({{"no-change"}, 2000, 2020}), Contains("Cannot launch in 2000"));
  CHECK_THROWS_WITH(test({{"guess"}, 2010, 2020}),
                    Contains("guess") && Contains("recommended") && Contains("no-change"));
  CHECK_THROWS_WITH(test({{}, 2010, 2020}), Contains("at least one"));
}

TEST_CASE("Changing every observation after the launch changes no projection, of counties or of towns") {
  const int launch = GENERATE(2010, 2018, 2021);
  const Dataset& maine = testing::bundled("maine");
  const Dataset& national = testing::bundled("national");
  const Dataset other_maine = with_another_future(maine, launch);
  const Dataset other_national = with_another_future(national, launch);
  REQUIRE_FALSE(other_maine == maine);
  for (const Method& method : all_methods()) {
    INFO(method.id << " from " << launch);
    const Model first = fit(method, maine, national, {"23", launch, launch + 10});
    const Model second = fit(method, other_maine, other_national, {"23", launch, launch + 10});
    for (std::size_t county = 0; county < first.counties.size(); ++county)
      CHECK(run(first.counties[county].populations[0]).cohorts ==
            run(second.counties[county].populations[0]).cohorts);
  }
  for (const TownTrend trend : {TownTrend::straight_line, TownTrend::damped}) {
    Notes notes;
    const TownRequest request{"23003", launch, 0, launch + 10, trend};
    const auto first = fit_town_shares(Evidence(maine, national, launch), request, notes);
    const auto second = fit_town_shares(Evidence(other_maine, other_national, launch), request, notes);
    REQUIRE(first.size() > 60);
    for (std::size_t town = 0; town < first.size(); ++town) CHECK(first[town].share == second.at(town).share);
  }
}
