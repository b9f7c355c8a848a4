#include <catch2/catch.hpp>

#include "popcast/methods/registry.hpp"
#include "popcast/planning/planning.hpp"
#include "popcast/reports/backtest.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "support/files.hpp"
#include "tools/backtest_summary.hpp"
#include "tools/held_out.hpp"
#include "tools/planning_accuracy.hpp"

using namespace popcast;

namespace {

const Dataset& county_ages() {
  static const Dataset data = tools::read_county_ages(testing::source_path(""));
  return data;
}

}  // namespace

TEST_CASE("From a county's total alone, households of 2020 miss by at most 4.3%") {
  if (testing::skipped_without_sources("accuracy of households")) return;
  Dataset data = county_ages();
  tools::add_households(data, testing::bundled("national"), testing::source_path(""));
  std::vector<double> misses;
  for (const AreaCode& state : data.states()) {
    std::erase_if(data.records[state],
                  [](const auto& record) { return record.first.measure == Measure::households; });
    const Baseline baseline(find_method("recommended"), data, testing::bundled("national"),
                            {state, 2010, 2020});
    const Outcome outcome(baseline, {});
    Planning planning(outcome);
    for (const CountyModel& county : baseline.model().counties) {
      const auto counts = Evidence(data, data).records(county.area, Measure::households);
      const double projected = planning.of(county.area, 10, Precision::exact)[Figure::households];
      if (if_known(projected) && counts.back().year == 2020)
        misses.push_back(100 * std::abs(projected / counts.back().cells->front().value - 1));
    }
  }
  CHECK(misses.size() > 1700);
  CHECK(sum_of(misses) / misses.size() <= 4.3);
}

// These states were in the tuning, so this guards against a slide; scripts/accuracy holds states out.
TEST_CASE("The recommended method keeps its lead over Hamilton-Perry, and its ranges hold") {
  if (testing::skipped_without_sources("accuracy of the recommended method")) return;
  const Dataset& data = county_ages();
  std::map<int, Table> summaries;
  for (const int launch : {1990, 2000, 2010, 2015}) {
    summaries[launch] =
        backtest(data, testing::bundled("national"),
                 {{"recommended", "hamilton-perry", "no-change"}, launch, launch == 1990 ? 2000 : 2020})
            .summary;
  }
  const auto figure = [&](tools::ProjectionPeriod period, const char* column,
                          const char* method = "recommended", const char* size = "all") {
    return tools::summary_figure(summaries.at(period.launch), method, period.target, column, size);
  };
  constexpr const char* total = "mean_absolute_percent_error";
  constexpr const char* coverage = "range_coverage_percent";

  for (const tools::ProjectionPeriod period :
       {tools::ProjectionPeriod{2000, 2010}, {2010, 2020}, {2000, 2020}}) {
    const auto ratio = [&](const char* column, const char* other) {
      return figure(period, column) / figure(period, column, other);
    };
    INFO(period.label());
    CHECK(figure(period, "counties") > 1700);
    CHECK(ratio(total, "hamilton-perry") <= (period.horizon() == 10 ? 0.66 : 0.60));
    CHECK(ratio(total, "no-change") < 1);
    CHECK(ratio("age_sex_mean_percent_error", "hamilton-perry") <= 0.78);
  }

  CHECK(figure({1990, 2000}, coverage) >= 55);
  CHECK(figure({2015, 2020}, coverage) >= 75);
  const auto mean_coverage = [&](const char* size) {
    double sum = 0;
    for (const tools::ProjectionPeriod period : tools::judged_periods)
      sum += figure(period, coverage, "recommended", size);
    return sum / tools::judged_periods.size();
  };
  CHECK(std::abs(mean_coverage("all") - 80) <= 5);
  for (const SizeClass& size : size_classes) {
    INFO(size.label);
    CHECK(std::abs(mean_coverage(size.label) - 80) <= 10);
  }
}
