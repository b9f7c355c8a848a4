#include <catch2/catch.hpp>

#include "popcast/core/text.hpp"
#include "popcast/reports/backtest.hpp"
#include "support/files.hpp"
#include "tools/backtest_summary.hpp"
#include "tools/county_samples.hpp"
#include "tools/town_samples.hpp"

// Accuracy on the bundled states' own history, so that it needs no other file. These states were in the
// tuning: this guards against a slide, and scripts/accuracy gives the independent figures.
using namespace popcast;
using namespace popcast::tools;

namespace {

/// The most that the mean errors of `recommended` may be, as parts of a benchmark's.
struct ErrorLimits {
  ProjectionPeriod period;
  double of_hamilton_perry;
  double of_no_change;
  double age_sex_of_hamilton_perry;
};

/// Up to 7% above what the method reaches in totals, and 2% in ages, where a slide shows less.
constexpr std::array<ErrorLimits, 4> error_limits{{{{2000, 2010}, 0.68, 0.68, 0.705},
                                                   {{2000, 2020}, 0.46, 0.78, 0.545},
                                                   {{2010, 2020}, 0.60, 0.75, 0.755},
                                                   {{2015, 2020}, 0.97, 0.86, 0.955}}};

constexpr const char* total_error = "mean_absolute_percent_error";
constexpr const char* age_sex_error = "age_sex_mean_percent_error";

struct BundledHistory {
  CountySamples counties;
  TownSamples towns;
  std::map<int, std::vector<Table>> backtests;  ///< By launch, a summary for each state.

  /// A figure of the back-tests, as a mean over the counties of all the states.
  double pooled(const char* method, ProjectionPeriod period, const char* column) const {
    double sum = 0;
    double count = 0;
    for (const Table& summary : backtests.at(period.launch)) {
      const double weight = summary_figure(summary, method, period.target, "counties");
      sum += weight * summary_figure(summary, method, period.target, column);
      count += weight;
    }
    return sum / count;
  }
};

const BundledHistory& bundled_history() {
  static const BundledHistory history = [] {
    const Dataset& national = testing::bundled("national");
    TargetYears targets;
    for (const ErrorLimits& limits : error_limits)
      targets[limits.period.launch].push_back(limits.period.target);
    BundledHistory read{{}, town_samples(testing::bundled("maine"), national, town_target_years), {}};
    for (const char* state : {"maine", "michigan", "minnesota", "north-carolina"}) {
      const Dataset& data = testing::bundled(state);
      for (CountySample& sample : county_samples(data, national, targets))
        read.counties.push_back(std::move(sample));
      for (const auto& [launch, years] : targets) {
        read.backtests[launch].push_back(
            backtest(data, national, {{"hamilton-perry", "no-change"}, launch, years.back()}).summary);
      }
    }
    return read;
  }();
  return history;
}

Comparisons bundled_comparisons(const Tuning& tuning) {
  Comparisons all;
  for (const CountySample& sample : bundled_history().counties) {
    const Comparisons found = compare(sample, tuning);
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

/// A line for each limit that the method breaks with this tuning.
std::string broken_limits(const Tuning& tuning) {
  std::string broken;
  const auto require = [&](const std::string& name, double value, double least, double most) {
    if (value >= least && value <= most) return;
    broken += concat(name, " is ", value, ", outside ", least, " to ", most, "\n");
  };
  const BundledHistory& history = bundled_history();
  const Comparisons comparisons = bundled_comparisons(tuning);
  std::vector<ProjectionPeriod> periods;
  for (const ErrorLimits& limits : error_limits) {
    const ProjectionPeriod period = periods.emplace_back(limits.period);
    const ScoreStatistics found = summarise(comparisons, {&period, 1});
    require("Total error over Hamilton-Perry's, " + period.label(),
            found.mean_absolute_error / history.pooled("hamilton-perry", period, total_error), 0,
            limits.of_hamilton_perry);
    require("Total error over no change's, " + period.label(),
            found.mean_absolute_error / history.pooled("no-change", period, total_error), 0,
            limits.of_no_change);
    require("Age-sex error over Hamilton-Perry's, " + period.label(),
            found.age_sex_mean.value() / history.pooled("hamilton-perry", period, age_sex_error), 0,
            limits.age_sex_of_hamilton_perry);
    require("County coverage, " + period.label(), found.coverage.value(), 80, 97);
  }
  // These were calm periods, in which a range with room for a bad decade holds more than eight in ten.
  require("County coverage", summarise(comparisons, periods).coverage.value(), 86, 94);
  for (std::size_t band = 1; band < range_bands.size(); ++band) {
    // The oldest were overestimated in 2020 nearly everywhere, by more than their range allows for.
    const bool is_oldest = band + 1 == range_bands.size();
    require("Coverage of ages " + label_of(range_bands[band]),
            summarise(comparisons, periods, {Level::county, {}, band}).coverage.value(), is_oldest ? 65 : 80,
            95);
  }

  const auto share_error = [](const std::vector<TownComparison>& towns) {
    double sum = 0;
    for (const TownComparison& town : towns) sum += std::abs(town.share_ratio - 1);
    return sum;
  };
  const std::vector<TownComparison> towns = compare_towns(history.towns, tuning);
  require("Town error over a constant share's",
          share_error(towns) / share_error(compare_towns(history.towns, tuning, TownTrend::constant)), 0,
          0.995);
  const double held = std::count_if(towns.begin(), towns.end(),
                                    [](const TownComparison& town) { return town.people.in_range(); });
  require("Town coverage", 100 * held / towns.size(), 86, 92);
  return broken;
}

void check_reported(const Backtest& reported, const AreaCode& area, int year, const Prediction& people) {
  const auto same = std::find_if(reported.outcomes.begin(), reported.outcomes.end(),
                                 [&](const auto& each) { return each.year == year && each.area == area; });
  REQUIRE(same != reported.outcomes.end());
  CHECK(people.projected == Approx(same->projected).epsilon(1e-12));
  CHECK(people.range.high == Approx(same->high80.value()).epsilon(1e-12));
}

}  // namespace

TEST_CASE("On the bundled states, the recommended method keeps its lead and its ranges hold") {
  CHECK_THAT(broken_limits(recommended::tuned()), Catch::Equals(""));
}

TEST_CASE("The accuracy guard notices a slide in each part of the method") {
  Tuning tuning = recommended::tuned();
  const auto breaks = [&](const char* limit) { CHECK_THAT(broken_limits(tuning), Catch::Contains(limit)); };
  SECTION("a point more growth in ten years") {
    tuning.trend.weights[recommended::constant] += 0.01;
    breaks("Total error over");
  }
  SECTION("no turnover") {
    tuning.ages.turnover_by_mobility = tuning.ages.turnover_by_arrivals = 0;
    breaks("Age-sex error over");
  }
  SECTION("no room for a shared miss") {
    for (RangeCurve& curve : tuning.ranges.county) curve.shared = 0;
    breaks("County coverage");
  }
  SECTION("wider ranges") {
    for (RangeCurve& curve : tuning.ranges.county) curve.base *= 2;
    breaks("County coverage");
  }
  SECTION("town trends that go on in full") {
    tuning.towns.trend_weight = 1;
    breaks("Town error");
  }
  SECTION("narrower ranges for towns") {
    tuning.ranges.town.base /= 2;
    tuning.ranges.town.small /= 2;
    breaks("Town coverage");
  }
}

TEST_CASE("The tuning sees the county and state figures that a back-test reports") {
  const CountySample& sample = bundled_history().counties.front();
  const Backtest reported =
      backtest(testing::bundled("maine"), testing::bundled("national"), {{"recommended"}, 2000, 2020});
  const Comparisons comparisons = compare(sample, recommended::tuned());
  // For each of two target years, sixteen counties and then the state.
  REQUIRE(comparisons.size() == 2 * 17);
  for (std::size_t index = 0; index < comparisons.size(); ++index) {
    const Comparison& each = comparisons[index];
    const AreaCode area = each.level == Level::state ? "23" : sample.launch.past.counties[index % 17].area;
    check_reported(reported, area, each.period.target, each.bands.front());
  }
  const ProjectionPeriod period{2000, 2020};
  CHECK(summarise(comparisons, {&period, 1}).age_sex_mean.value() ==
        Approx(summary_figure(reported.summary, "recommended", 2020, age_sex_error)));
}

TEST_CASE("The tuning sees the town figures that a back-test reports") {
  const TownSample& sample = bundled_history().towns.back();
  const int year = sample.target_years.back();
  const Backtest reported = backtest(testing::bundled("maine"), testing::bundled("national"),
                                     {{"recommended"}, sample.launch.past.launch, year});
  const std::vector<TownComparison> towns = compare_towns({sample}, recommended::tuned());
  REQUIRE(towns.size() == sample.towns.size());
  REQUIRE(towns.size() > 400);
  for (std::size_t index = 0; index < towns.size(); ++index)
    check_reported(reported, sample.towns[index].actual.town.code, year, towns[index].people);
}

TEST_CASE("A target year with no ages on record is refused") {
  CHECK_THROWS_WITH(county_samples(testing::bundled("maine"), testing::bundled("national"), {{2020, {2040}}}),
                    Catch::Contains("23001 has no population by age and sex in 2040"));
}
