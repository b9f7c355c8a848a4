#include "tools/county_samples.hpp"

#include "popcast/core/error.hpp"
#include "popcast/projection/outcome.hpp"
#include "tools/parallel.hpp"

namespace popcast::tools {
namespace {

Comparison compare_cohorts(const Baseline& baseline, Level level, double launch_population, int year,
                           const CohortTable& projected, const CohortTable& actual) {
  Comparison found{
      baseline.model().state, level, {baseline.model().launch, year},         baseline.range_years(year),
      launch_population,      {},    age_sex_percent_error(projected, actual)};
  for (std::size_t band = 0; band < range_bands.size(); ++band) {
    const AgeRange ages = range_bands[band];
    const double people = projected.total(Sex::both, ages);
    found.bands[band] = {
        people, actual.total(Sex::both, ages),
        baseline.range_around({level, launch_population}, year, people, Precision::exact, ages).value()};
  }
  return found;
}

}  // namespace

CountySamples county_samples(const Dataset& data, const Dataset& national, const TargetYears& targets) {
  return parallel_map(launch_requests(data, targets), [&](const FitRequest& request) {
    const Evidence everything(data, national);
    CountySample sample{read_launch(data, national, request.state, request.launch.value()), {}};
    for (const int year : targets.at(sample.launch.past.launch)) {
      for (const recommended::CountyPast& county : sample.launch.past.counties) {
        const auto actual = observed_cohorts(everything, county.area, year);
        if (!actual) {
          throw Error(ErrorCode::missing_input, "Area ", county.area, " has no population by age and sex in ",
                      year, ". Add it, or choose another target year.");
        }
        sample.actual[year].push_back(*actual);
      }
    }
    return sample;
  });
}

CountySamples with_periods(CountySamples samples, const std::function<bool(ProjectionPeriod)>& keeps) {
  for (CountySample& sample : samples) {
    std::erase_if(sample.actual, [&](const auto& target) {
      return !keeps({sample.launch.past.launch, target.first});
    });
  }
  std::erase_if(samples, [](const CountySample& sample) { return sample.actual.empty(); });
  return samples;
}

Comparisons compare(const CountySample& sample, const Tuning& tuning) {
  const Baseline baseline = sample.launch.baseline(tuning, sample.actual.rbegin()->first);
  const Outcome outcome(baseline, {});
  const std::vector<CohortTable> state = outcome.cohorts_of(baseline.model().state, Precision::exact);
  Comparisons comparisons;
  for (const auto& [year, actual] : sample.actual) {
    const int index = year - baseline.model().launch;
    CohortTable actual_state(five_year_ages);
    for (int county = 0; county < std::ssize(actual); ++county) {
      comparisons.push_back(
          compare_cohorts(baseline, Level::county, outcome.county_totals(0, Precision::exact)[county], year,
                          outcome.county_cohorts(index, county, Precision::exact), actual[county]));
      actual_state += actual[county];
    }
    comparisons.push_back(
        compare_cohorts(baseline, Level::state, state.front().total(), year, state[index], actual_state));
  }
  return comparisons;
}

ScoreStatistics summarise(const Comparisons& comparisons, std::span<const ProjectionPeriod> periods,
                          const Selection& selection) {
  std::vector<Score> scores;
  for (const Comparison& each : comparisons) {
    if (each.level != selection.level || std::count(periods.begin(), periods.end(), each.period) == 0)
      continue;
    if (selection.size_class && size_class_of(each.launch_population) != *selection.size_class) continue;
    const Prediction& people = each.bands.at(selection.band);
    scores.push_back({"recommended", each.period.target, each.launch_population,
                      100 * (people.projected / people.actual - 1), people.in_range(), each.age_sex_error});
  }
  std::vector<const Score*> all;
  all.reserve(scores.size());
  for (const Score& score : scores) all.push_back(&score);
  return statistics_of(all);
}

}  // namespace popcast::tools
