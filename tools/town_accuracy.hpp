#pragma once

#include "markdown.hpp"
#include "town_tuning.hpp"

namespace popcast::tools {

inline void print_towns() {
  const std::vector<TownTrial> trials = town_trials(recommended::tuned());
  const auto fold_of_county = [](const TownTrial& trial) {
    return std::stoul(trial.county) / 2 % fold_count;
  };
  std::vector<Tuning> tunings(fold_count, recommended::tuned());
  for (std::size_t fold = 0; fold < fold_count; ++fold) {
    std::vector<TownTrial> others = trials;
    std::erase_if(others, [&](const TownTrial& trial) { return fold_of_county(trial) == fold; });
    tune_towns(others, tunings[fold]);
  }
  // By period: towns, four rules' summed errors, and towns in range.
  std::map<std::string, std::array<double, 6>> sums;
  for (const TownTrial& trial : trials) {
    const Tuning& tuning = tunings[fold_of_county(trial)];
    const std::array<TownRule, 4> rules{{{tuning.towns}, {}, {{}, 1}, {{}, 0.5}}};
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      for (const TownOutcome& outcome : outcomes_of(trial, rules[rule])) {
        const RangeFactors range = range_factors(
            {Level::town, outcome.launch_population, outcome.year - outcome.launch, {}}, tuning.ranges);
        for (const std::string& period : {Span{outcome.launch, outcome.year}.label(), std::string("All")}) {
          sums[period][1 + rule] += 100 * std::abs(outcome.share_ratio - 1);
          if (rule > 0) continue;
          sums[period][0] += 1;
          sums[period][5] +=
              range.low <= outcome.population_ratio && outcome.population_ratio <= range.high ? 100 : 0;
        }
      }
    }
  }
  begin_table("towns", {"Period", "Towns", "Damped, counties held out", "Constant share", "Straight line",
                        "Mean of constant and line", "In the range"});
  for (const auto& [period, sum] : sums) {
    Row row{period, readable_text(sum[0])};
    for (std::size_t column = 1; column < sum.size(); ++column)
      row.push_back(percent(sum[column] / sum[0], column == 5 ? 1 : 2));
    print_row(row);
  }
}

}  // namespace popcast::tools
