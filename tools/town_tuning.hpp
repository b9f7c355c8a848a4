#pragma once

#include "county_tuning.hpp"
#include "popcast/towns/history.hpp"
#include "popcast/towns/shares.hpp"

namespace popcast::tools {

/// The launches of 2015 and 2018 see Vintage 2018, which knew nothing of the 2020 census.
inline const Periods town_periods{
    {2000, {2010, 2020}}, {2010, {2020, 2025}}, {2015, {2025}}, {2018, {2025}}, {2020, {2025}}};

/// One Maine county's towns from one launch.
struct TownTrial {
  AreaCode county;
  int launch = 0;
  std::vector<double> county_totals;       ///< As `recommended` projects them, from the launch.
  std::map<AreaCode, TownHistory> actual;  ///< The towns of the newest series.
};

struct TownOutcome {
  int launch = 0;
  int year = 0;
  double launch_population = 0;
  double share_ratio = 0;       ///< The projected share over the actual one.
  double population_ratio = 0;  ///< The same for people, so with the county's error too.
};

inline std::vector<TownTrial> town_trials(const Tuning& tuning) {
  const Dataset& maine = testing::bundled("maine");
  const Evidence everything(maine, testing::bundled("national"));
  std::vector<TownTrial> trials;
  Notes notes;
  for (const auto& [launch, years] : town_periods) {
    for (const CountyModel& county :
         county_models(past_at(maine, "23", launch), tuning, years.back() - launch)) {
      TownTrial& trial = trials.emplace_back(TownTrial{county.area, launch, {}, {}});
      for (const CohortTable& people : run(county.populations.front()).cohorts)
        trial.county_totals.push_back(people.total());
      for (TownHistory& town :
           town_histories(everything, county.area, recommended::last_tuning_year, notes)) {
        if (maine.find_area(town.town.code) != nullptr) trial.actual[town.town.code] = std::move(town);
      }
    }
  }
  return trials;
}

/// A way to project shares: `line_part` of the paper's line, and the rest from the damped trend with this
/// tuning. A tuning of zeros is a constant share.
struct TownRule {
  TownTuning tuning;
  double line_part = 0;
};

inline std::vector<TownOutcome> outcomes_of(const TownTrial& trial, const TownRule& rule) {
  const Evidence known(testing::bundled("maine"), testing::bundled("national"), trial.launch);
  const std::vector<int>& years = town_periods.at(trial.launch);
  Notes notes;
  const auto fit = [&](TownTrend trend) {
    return fit_town_shares(known, {trial.county, trial.launch, 0, years.back(), trend, rule.tuning}, notes);
  };
  const std::vector<TownShare> damped = fit(TownTrend::damped);
  const std::vector<TownShare> lines = rule.line_part > 0 ? fit(TownTrend::straight_line) : damped;
  std::vector<TownOutcome> outcomes;
  for (std::size_t index = 0; index < damped.size(); ++index) {
    const auto actual = trial.actual.find(damped[index].town.code);
    const double people = damped[index].share.at(trial.launch) * trial.county_totals.front();
    for (const int year : years) {
      if (actual == trial.actual.end() || people <= 0 || actual->second.share.at(year) <= 0) continue;
      const double share =
          (1 - rule.line_part) * damped[index].share.at(year) + rule.line_part * lines[index].share.at(year);
      const double ratio = share / actual->second.share.at(year);
      outcomes.push_back({trial.launch, year, people, ratio,
                          ratio * trial.county_totals[year - trial.launch] / actual->second.county.at(year)});
    }
  }
  return outcomes;
}

/// Sets the town trend and the towns' range.
inline void tune_towns(const std::vector<TownTrial>& trials, Tuning& tuning) {
  TownTuning& towns = tuning.towns = {0.2, 0};
  minimise({{&towns.size_weight, 0.0008, -0.01, 0.01}, {&towns.trend_weight, 0.1, -1, 1}}, 6, [&] {
    double sum = 0;
    for (const TownTrial& trial : trials) {
      for (const TownOutcome& outcome : outcomes_of(trial, {towns}))
        sum += std::abs(std::log(outcome.share_ratio));
    }
    return sum;
  });
  std::vector<RangeError> errors;
  for (const TownTrial& trial : trials) {
    for (const TownOutcome& outcome : outcomes_of(trial, {towns}))
      errors.push_back(
          {outcome.launch_population, outcome.year - outcome.launch, std::log(outcome.population_ratio)});
  }
  tuning.ranges.town = fit_range_curve(errors, Level::town);
}

}  // namespace popcast::tools
