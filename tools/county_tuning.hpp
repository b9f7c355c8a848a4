#pragma once

#include "popcast/methods/recommended/movers.hpp"
#include "popcast/methods/recommended/trend.hpp"
#include "search.hpp"
#include "trials.hpp"

namespace popcast::tools {

/// With the recent pace's part given, growth is linear in the signals. Past ten years that is only nearly so.
inline std::vector<Observation> growth_observations(const Trials& trials,
                                                    const recommended::TrendTuning& tuning) {
  std::vector<Observation> observations;
  for (const Trial* trial : trials) {
    for (const auto& [year, actual] : trial->actual) {
      const int horizon = year - trial->past.launch;
      const double recent_decades = tuning.recent_weight *
                                    (1 - std::pow(tuning.recent_persistence, horizon)) /
                                    (1 - tuning.recent_persistence) / 10;
      for (std::size_t index = 0; index < actual.size(); ++index) {
        const recommended::CountyPast& county = trial->past.counties[index];
        // Errors grow with the horizon, and the longest should not decide everything.
        Observation seen{
            {},
            std::log(actual[index].total() / county.launch.total()) - recent_decades * county.recent_pace,
            1 / std::sqrt(horizon)};
        for (const double signal : county.signals)
          seen.inputs.push_back(signal * (horizon / 10.0 - recent_decades));
        observations.push_back(std::move(seen));
      }
    }
  }
  return observations;
}

inline recommended::TrendTuning tune_trend(const Trials& trials) {
  recommended::TrendTuning tuning{{}, 0.6, 0.7};
  const auto loss = [&] {
    const std::vector<Observation> observations = growth_observations(trials, tuning);
    const std::vector<double> weights = least_absolute_error(observations);
    std::copy(weights.begin(), weights.end(), tuning.weights.begin());
    double sum = 0;
    for (const Observation& seen : observations) sum += seen.weight * seen.miss(weights);
    return sum;
  };
  minimise({{&tuning.recent_weight, 0.1, 0, 1}, {&tuning.recent_persistence, 0.1, 0, 0.95}}, 5, loss);
  loss();
  return tuning;
}

/// The median migration of each age group, as a line in the county's size.
inline void tune_typical_migration(const Trials& trials, recommended::AgeTuning& tuning) {
  std::vector<std::vector<Observation>> by_group(tuning.typical.size());
  for (const Trial* trial : trials) {
    for (const recommended::CountyPast& county : trial->past.counties) {
      const recommended::PastMoves moves = past_moves(county, trial->past, tuning.memory);
      const double level = moves.level();
      for (int group = 1; group < five_year_ages.size(); ++group) {
        for (const Sex sex : sexes)
          by_group[group - 1].push_back(
              {{1, county.signals[recommended::size]}, moves.relative(sex, group, level)});
      }
    }
  }
  for (std::size_t group = 0; group < by_group.size(); ++group) {
    const std::vector<double> line = least_absolute_error(by_group[group]);
    tuning.typical[group] = line[0];
    tuning.by_size[group] = line[1];
  }
}

/// Summed over the projections of nine or ten years.
inline double age_sex_loss(const Trials& trials, const Tuning& tuning) {
  double sum = 0;
  for (const Trial* trial : trials) {
    for (const auto& [year, actual] : trial->actual) {
      if (const int horizon = year - trial->past.launch; horizon != 9 && horizon != 10) continue;
      const auto paths = project(*trial, tuning, year);
      for (std::size_t county = 0; county < paths.size(); ++county)
        sum += age_sex_percent_error(paths[county].back(), actual[county]);
    }
  }
  return sum;
}

inline void tune_ages(const Trials& trials, Tuning& tuning) {
  recommended::AgeTuning& ages = tuning.ages = {{}, {}, 0.6, 0.6, 300, 0.3, 0.6, 0.4};
  tune_typical_migration(trials, ages);
  minimise({{&ages.turnover_by_mobility, 0.1, 0, 1},
            {&ages.turnover_by_arrivals, 0.4, 0, 4},
            {&ages.turnover_by_extra_men, 0.2, 0, 2},
            {&ages.half_trust, 150, 10, 3000},
            {&ages.own_weight, 0.1, 0, 1},
            {&ages.memory, 0.2, 0, 1}},
           5, [&] { return age_sex_loss(trials, tuning); });
}

struct RangeError {
  double people = 0;
  int horizon = 0;
  double log_error = 0;
};

/// The curve under which eight in ten absolute errors lie. Only counties come in sizes enough for every term:
/// no town is large, and no state small, though a user's may hold only a few counties and so gets
/// `state_small`.
inline RangeCurve fit_range_curve(const std::vector<RangeError>& errors, Level level,
                                  double state_small = 0) {
  RangeCurve curve{0.05, level == Level::state ? state_small : 0.1, 0.8, 0};
  std::vector<Knob> knobs{{&curve.base, 0.02, 0.001, 1}, {&curve.power, 0.1, 0.5, 1.2}};
  if (level == Level::county) knobs.insert(knobs.begin(), {&curve.large, 0.02, 0, 1});
  if (level != Level::state) knobs.push_back({&curve.small, 0.02, 0, 1});
  minimise(knobs, 20, [&] {
    double sum = 0;
    for (const RangeError& error : errors) {
      const double excess = std::abs(error.log_error) - range_half_width(curve, error.people, error.horizon);
      sum += (excess > 0 ? 0.8 : -0.2) * excess / std::sqrt(error.horizon);
    }
    return sum;
  });
  return curve;
}

inline void tune_ranges(const Trials& trials, Tuning& tuning) {
  std::map<Level, std::array<std::vector<RangeError>, range_bands.size()>> errors;
  for (const Trial* trial : trials) {
    for (const Outcome& outcome : outcomes_of(*trial, tuning)) {
      for (std::size_t band = 0; band < range_bands.size(); ++band) {
        const auto people = [&](const CohortTable& table) {
          return std::max(table.total(Sex::both, range_bands[band]), 0.5);
        };
        errors[outcome.level][band].push_back({outcome.launch_population, outcome.year - outcome.launch,
                                               std::log(people(outcome.projected) / people(outcome.actual))});
      }
    }
  }
  for (std::size_t band = 0; band < range_bands.size(); ++band) {
    tuning.ranges.county[band] = fit_range_curve(errors[Level::county][band], Level::county);
    tuning.ranges.state[band] =
        fit_range_curve(errors[Level::state][band], Level::state, tuning.ranges.county[band].small);
  }
}

/// Everything but towns. It starts from round numbers, never from the values in use.
inline Tuning tune_counties(const Trials& trials) {
  Tuning tuning;
  tuning.trend = tune_trend(trials);
  tune_ages(trials, tuning);
  tune_ranges(trials, tuning);
  return tuning;
}

}  // namespace popcast::tools
