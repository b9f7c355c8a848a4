#pragma once

#include <map>
#include <vector>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/recommended/steps.hpp"
#include "popcast/projection/ranges.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "support/files.hpp"

namespace popcast::tools {

using recommended::Tuning;

/// One state as it was known in a launch year, and what became of its counties.
struct Trial {
  AreaCode state;
  recommended::StatePast past;
  std::map<int, std::vector<CohortTable>> actual;  ///< By year, in the order of the counties.
};

using Trials = std::vector<const Trial*>;

/// States, or counties for towns, are dealt into this many groups, and each is held out in turn.
inline constexpr std::size_t fold_count = 4;

struct Span {
  int launch;
  int year;
  std::string label() const { return concat(launch, "→", year); }
};

/// Launch years, and the years on which each is judged. The estimates of 2011-2019 were never corrected by
/// a census, so they are no truth; those of 2001-2009 were, so a launch in them would know its future.
using Periods = std::map<int, std::vector<int>>;
inline const Periods tuning_periods{
    {2000, {2002, 2005, 2010, 2020}}, {2010, {2020, 2024}}, {2015, {2020, 2024}}, {2021, {2022, 2024}}};

inline recommended::StatePast past_at(const Dataset& data, const AreaCode& state, int launch) {
  const Evidence known(data, testing::bundled("national"), launch);
  Notes notes;
  const History history(known, launch, notes);
  const VitalStatistics vital(known, history, notes);
  return recommended::read_past(
      {known, history, vital, state, projected_areas(known, state, launch), launch, 0, {}, notes});
}

inline std::vector<Trial> trials_of(const Dataset& data, const Periods& periods) {
  std::vector<Trial> trials;
  const Evidence everything(data, testing::bundled("national"));
  for (const auto& [launch, years] : periods) {
    for (const AreaCode& state : data.states()) {
      Trial trial{state, past_at(data, state, launch), {}};
      for (const int year : years) {
        for (const recommended::CountyPast& county : trial.past.counties)
          trial.actual[year].push_back(observed_cohorts(everything, county.area, year).value());
      }
      trials.push_back(std::move(trial));
    }
  }
  return trials;
}

template <typename Test>
Trials those(const std::vector<Trial>& trials, Test passes) {
  Trials kept;
  for (const Trial& trial : trials) {
    if (passes(trial)) kept.push_back(&trial);
  }
  return kept;
}

/// Each county's cohorts from the launch to `year`.
inline std::vector<std::vector<CohortTable>> project(const Trial& trial, const Tuning& tuning, int year) {
  std::vector<std::vector<CohortTable>> paths;
  for (const CountyModel& county : recommended::county_models(trial.past, tuning, year - trial.past.launch))
    paths.push_back(run(county.populations.front()).cohorts);
  return paths;
}

/// A projected and an actual population.
struct Outcome {
  Level level = Level::county;
  int launch = 0;
  int year = 0;
  double launch_population = 0;
  CohortTable projected;
  CohortTable actual;
};

/// For each county and for the state, in each year that the trial is judged on.
inline std::vector<Outcome> outcomes_of(const Trial& trial, const Tuning& tuning) {
  const auto paths = project(trial, tuning, trial.actual.rbegin()->first);
  const int launch = trial.past.launch;
  std::vector<Outcome> outcomes;
  for (const auto& [year, actual] : trial.actual) {
    Outcome state{Level::state, launch, year, 0, CohortTable(five_year_ages), CohortTable(five_year_ages)};
    for (std::size_t county = 0; county < paths.size(); ++county) {
      outcomes.push_back({Level::county, launch, year, paths[county].front().total(),
                          regroup(paths[county][year - launch], five_year_ages), actual[county]});
      state.launch_population += outcomes.back().launch_population;
      state.projected += outcomes.back().projected;
      state.actual += actual[county];
    }
    outcomes.push_back(std::move(state));
  }
  return outcomes;
}

inline Score score_of(const Outcome& outcome, const Tuning& tuning, AgeRange ages = {}) {
  const double projected = outcome.projected.total(Sex::both, ages);
  const double actual = outcome.actual.total(Sex::both, ages);
  const RangeFactors range = range_factors(
      {outcome.level, outcome.launch_population, outcome.year - outcome.launch, ages}, tuning.ranges);
  return {"recommended",
          outcome.year,
          outcome.launch_population,
          100 * (projected / actual - 1),
          projected * range.low <= actual && actual <= projected * range.high,
          age_sex_percent_error(outcome.projected, outcome.actual)};
}

}  // namespace popcast::tools
