#include "tools/county_tuning.hpp"

#include <cmath>
#include <numeric>

#include "popcast/methods/recommended/movers.hpp"
#include "popcast/projection/outcome.hpp"
#include "tools/median_regression.hpp"
#include "tools/parallel.hpp"
#include "tools/search.hpp"

namespace popcast::tools {
namespace {

/// With the recent pace's part given, growth is linear in the signals. Past ten years that is only nearly so.
std::vector<RegressionCase> growth_cases(const CountySamples& samples,
                                         const recommended::TrendTuning& tuning) {
  std::vector<RegressionCase> cases;
  for (const CountySample& sample : samples) {
    for (const auto& [year, actual] : sample.actual) {
      const int horizon = year - sample.launch.past.launch;
      const double recent_decades = tuning.recent_weight *
                                    (1 - std::pow(tuning.recent_persistence, horizon)) /
                                    (1 - tuning.recent_persistence) / 10;
      for (std::size_t index = 0; index < actual.size(); ++index) {
        const recommended::CountyPast& county = sample.launch.past.counties[index];
        // Errors grow with the horizon, and the longest should not decide everything.
        RegressionCase growth{
            {county.signals.begin(), county.signals.end()},
            std::log(actual[index].total() / county.launch.total()) - recent_decades * county.recent_pace,
            1 / std::sqrt(horizon)};
        for (double& signal : growth.predictors) signal *= horizon / 10.0 - recent_decades;
        cases.push_back(std::move(growth));
      }
    }
  }
  return cases;
}

/// The median migration of each age group, as a line in the county's size.
void tune_typical_migration(const CountySamples& samples, recommended::AgeTuning& tuning) {
  std::vector<std::vector<RegressionCase>> by_group(tuning.typical.size());
  for (const CountySample& sample : samples) {
    for (const recommended::CountyPast& county : sample.launch.past.counties) {
      const recommended::PastMoves moves = past_moves(county, sample.launch.past, tuning.memory);
      const double level = moves.level();
      for (int group = 1; group < five_year_ages.size(); ++group) {
        for (const Sex sex : sexes)
          by_group[group - 1].push_back(
              {{1, county.signals[recommended::size]}, moves.relative(sex, group, level)});
      }
    }
  }
  for (std::size_t group = 0; group < by_group.size(); ++group) {
    const std::vector<double> line = median_regression(by_group[group]);
    tuning.typical[group] = line[0];
    tuning.by_size[group] = line[1];
  }
}

/// Summed over the projections of nine or ten years.
double age_sex_loss(const CountySample& sample, const Tuning& tuning) {
  double sum = 0;
  for (const auto& [year, actual] : sample.actual) {
    const int horizon = year - sample.launch.past.launch;
    if (horizon != 9 && horizon != 10) continue;
    const Baseline baseline = sample.launch.baseline(tuning, year);
    const Outcome outcome(baseline, {});
    for (int county = 0; county < std::ssize(actual); ++county)
      sum += age_sex_percent_error(outcome.county_cohorts(horizon, county, Precision::exact), actual[county]);
  }
  return sum;
}

void tune_ages(const CountySamples& samples, Tuning& tuning) {
  recommended::AgeTuning& ages = tuning.ages = {{}, {}, 0.6, 0.6, 300, 0.3, 0.6};
  tune_typical_migration(samples, ages);
  const auto loss = [&] {
    const std::vector<double> losses =
        parallel_map(samples, [&](const CountySample& sample) { return age_sex_loss(sample, tuning); });
    return std::accumulate(losses.begin(), losses.end(), 0.0);
  };
  minimise({{&ages.turnover_by_mobility, 0.1, 0, 1},
            {&ages.turnover_by_arrivals, 0.4, 0, 4},
            {&ages.half_trust, 150, 10, 3000},
            {&ages.own_weight, 0.1, 0, 1},
            {&ages.memory, 0.2, 0, 1}},
           5, loss);
}

}  // namespace

recommended::TrendTuning tune_trend(const CountySamples& samples) {
  recommended::TrendTuning tuning{{}, 0.6, 0.7};
  const auto fit_weights = [&] {
    const std::vector<RegressionCase> cases = growth_cases(samples, tuning);
    const std::vector<double> weights = median_regression(cases);
    std::copy(weights.begin(), weights.end(), tuning.weights.begin());
    double loss = 0;
    for (const RegressionCase& each : cases) loss += each.weight * each.absolute_residual(weights);
    return loss;
  };
  minimise({{&tuning.recent_weight, 0.1, 0, 1}, {&tuning.recent_persistence, 0.1, 0, 0.95}}, 5, fit_weights);
  // The search's last try need not have been its best.
  fit_weights();
  return tuning;
}

Tuning tune_counties(const CountySamples& samples) {
  Tuning tuning;
  tuning.trend = tune_trend(samples);
  tune_ages(samples, tuning);
  return tuning;
}

}  // namespace popcast::tools
