#include <catch2/catch.hpp>

#include "popcast/reports/backtest.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "support/files.hpp"
#include "tools/backtest_summary.hpp"
#include "tools/held_out.hpp"

using namespace popcast;

// These states were in the tuning, so this guards against a slide; scripts/accuracy holds states out.
TEST_CASE("The recommended method keeps its lead over Hamilton-Perry, and its ranges hold") {
  if (testing::skipped_without_sources("accuracy of the recommended method")) return;
  const Dataset data = tools::read_county_ages(testing::source_path(""));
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
