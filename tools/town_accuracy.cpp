#include "tools/town_accuracy.hpp"

#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/reports/backtest_scores.hpp"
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

/// Sums over some towns.
struct TownErrors {
  double towns = 0;
  double damped = 0;
  double constant = 0;
  double line = 0;
  double people = 0;
  double in_range = 0;

  void add(const TownComparison& town, double constant_ratio, double line_ratio) {
    towns += 1;
    damped += std::abs(town.share_ratio - 1);
    constant += std::abs(constant_ratio - 1);
    line += std::abs(line_ratio - 1);
    people += std::abs(town.people.projected / town.people.actual - 1);
    in_range += town.people.in_range() ? 1 : 0;
  }

  Row row(Row cells) const {
    cells.push_back(readable_text(towns));
    for (const double sum : {damped, constant, line, people}) cells.push_back(percent(100 * sum / towns, 2));
    cells.push_back(percent(100 * in_range / towns));
    return cells;
  }
};

Row town_headings(Row first) {
  first.insert(first.end(),
               {"Towns", "Damped", "Constant share", "Straight line", "Population", "In the range"});
  return first;
}

}  // namespace

std::string town_accuracy_tables(const Dataset& national) {
  const TownSamples tuning_samples = town_tuning_samples(national);
  std::vector<Tuning> tunings(fold_count, recommended::tuned());
  for (std::size_t fold = 0; fold < fold_count; ++fold)
    tune_towns(towns_by_fold(tuning_samples, fold, false), tunings[fold]);

  std::vector<Row> rows{town_headings({"State", "Period"})};
  std::map<std::size_t, TownErrors> by_size;
  for (const TownState& state : town_states) {
    const TownSamples samples = town_samples(state, national);
    std::map<std::string, TownErrors> by_period;
    for (std::size_t fold = 0; fold < (state.is_tuned_on ? fold_count : 1); ++fold) {
      const Tuning& tuning = state.is_tuned_on ? tunings[fold] : recommended::tuned();
      const TownSamples judged = state.is_tuned_on ? towns_by_fold(samples, fold, true) : samples;
      const auto damped = compare_towns(judged, tuning);
      const auto constant = compare_towns(judged, tuning, TownTrend::constant);
      const auto line = compare_towns(judged, tuning, TownTrend::straight_line);
      for (std::size_t index = 0; index < damped.size(); ++index) {
        const TownComparison& town = damped[index];
        std::vector<TownErrors*> sums{&by_period[town.period.label()], &by_period["All"]};
        if (town.period == ProjectionPeriod{2010, 2020})
          sums.push_back(&by_size[size_class_of(town.place.people, town_size_classes)]);
        for (TownErrors* sum : sums) sum->add(town, constant[index].share_ratio, line[index].share_ratio);
      }
    }
    const BasePeriod& base = *samples.front().launch.base;
    for (const auto& [period, errors] : by_period)
      rows.push_back(errors.row({display_name(base.data.areas.at(base.state)), period}));
  }
  std::vector<Row> sizes{town_headings({"People in 2010"})};
  for (const auto& [size, errors] : by_size) sizes.push_back(errors.row({town_size_classes.at(size).label}));
  return markdown_table("towns", rows) + markdown_table("town-sizes", sizes);
}

}  // namespace popcast::tools
