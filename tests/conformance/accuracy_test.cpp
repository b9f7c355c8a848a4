#include <catch2/catch.hpp>

#include "popcast/reports/backtest.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "support/files.hpp"
#include "tools/backtest_summary.hpp"
#include "tools/sources.hpp"

using namespace popcast;

// These states were in the tuning, so this guards against a slide; scripts/accuracy holds states out.
TEST_CASE("The recommended method keeps its lead over Hamilton-Perry, and its ranges hold") {
  if (testing::skipped_without_sources("accuracy of the recommended method")) return;
  const Dataset data = tools::read_county_ages(testing::source_path(""));
  for (const int launch : {2000, 2010}) {
    const Table summary = backtest(data, testing::bundled("national"),
                                   {{"recommended", "hamilton-perry", "no-change"}, launch, 2020})
                              .summary;
    for (int year = launch + 10; year <= 2020; year += 10) {
      const auto figure = [&](const char* method, const char* column, const char* size = "all") {
        return tools::summary_figure(summary, method, year, column, size);
      };
      const auto ratio = [&](const char* column, const char* other) {
        return figure("recommended", column) / figure(other, column);
      };
      INFO(launch << " to " << year);
      CHECK(figure("recommended", "counties") > 1700);
      CHECK(ratio("mean_absolute_percent_error", "hamilton-perry") <= (year - launch == 10 ? 0.74 : 0.60));
      CHECK(ratio("mean_absolute_percent_error", "no-change") < 1);
      CHECK(ratio("age_sex_mean_percent_error", "hamilton-perry") <= 0.78);
      CHECK(std::abs(figure("recommended", "range_coverage_percent") - 80) <= 5);
      for (const SizeClass& size : size_classes) {
        INFO(size.label);
        CHECK(std::abs(figure("recommended", "range_coverage_percent", size.label) - 80) <= 10);
      }
    }
  }
}
