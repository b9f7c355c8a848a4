#include "tools/town_accuracy.hpp"

#include <cmath>

#include "popcast/core/text.hpp"
#include "tools/markdown.hpp"
#include "tools/town_tuning.hpp"

namespace popcast::tools {
namespace {

/// The samples with only the towns whose counties are in the fold, or only the others.
TownSamples towns_by_fold(TownSamples samples, std::size_t fold, bool inside) {
  for (TownSample& sample : samples) {
    std::erase_if(sample.towns, [&](const ObservedTown& town) {
      // County codes are odd numbers.
      return (std::stoul(sample.launch.past.counties[town.county].area) / 2 % fold_count == fold) != inside;
    });
  }
  return samples;
}

/// Sums over the towns of one period.
struct TownErrors {
  double towns = 0;
  double damped = 0;
  double constant = 0;
  double line = 0;
  double mean_of_both = 0;
  double in_range = 0;

  void add(const TownComparison& damped_town, double constant_ratio, double line_ratio) {
    towns += 1;
    damped += std::abs(damped_town.share_ratio - 1);
    constant += std::abs(constant_ratio - 1);
    line += std::abs(line_ratio - 1);
    mean_of_both += std::abs((constant_ratio + line_ratio) / 2 - 1);
    in_range += damped_town.people.in_range() ? 1 : 0;
  }

  Row row(const std::string& period) const {
    Row cells{period, readable_text(towns)};
    for (const double sum : {damped, constant, line, mean_of_both})
      cells.push_back(percent(100 * sum / towns, 2));
    cells.push_back(percent(100 * in_range / towns));
    return cells;
  }
};

}  // namespace

std::string town_accuracy_table(const Sources& sources, const Tuning& counties) {
  const TownSamples samples = town_samples(sources.towns, sources.national, town_target_years);
  std::map<std::string, TownErrors> by_period;
  for (std::size_t fold = 0; fold < fold_count; ++fold) {
    Tuning tuning = counties;
    tune_towns(towns_by_fold(samples, fold, false), tuning);
    const TownSamples held_out = towns_by_fold(samples, fold, true);
    const auto damped = compare_towns(held_out, tuning);
    const auto constant = compare_towns(held_out, tuning, TownTrend::constant);
    const auto line = compare_towns(held_out, tuning, TownTrend::straight_line);
    for (std::size_t index = 0; index < damped.size(); ++index) {
      for (const std::string& period : {damped[index].period.label(), std::string("All")})
        by_period[period].add(damped[index], constant[index].share_ratio, line[index].share_ratio);
    }
  }
  std::vector<Row> rows{{"Period", "Towns", "Damped, counties held out", "Constant share", "Straight line",
                         "Mean of constant and line", "In the range"}};
  for (const auto& [period, errors] : by_period) rows.push_back(errors.row(period));
  return markdown_table("towns", rows);
}

}  // namespace popcast::tools
