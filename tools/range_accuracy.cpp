#include "tools/range_accuracy.hpp"

#include "popcast/core/text.hpp"
#include "tools/markdown.hpp"
#include "tools/parallel.hpp"
#include "tools/range_tuning.hpp"

namespace popcast::tools {
namespace {

/// The comparisons of a judged period, with ranges fitted on neither their states nor their decade.
Comparisons with_decade_held_out(const Comparisons& all, ProjectionPeriod period) {
  Comparisons judged;
  for (std::size_t fold = 0; fold < fold_count; ++fold) {
    Comparisons others = all;
    std::erase_if(others, [&](const Comparison& each) {
      return fold_of(each.state) == fold || !includes(range_target_years, each.period) ||
             overlaps_decade(each.period, period.target - 10);
    });
    RangeTuning ranges;
    fit_band_ranges(others, 0, ranges);
    for (Comparison each : all) {
      if (fold_of(each.state) != fold || each.period != period) continue;
      const RangeFactors factors = range_factors({each.level, each.launch_population}, each.years, ranges);
      Prediction& total = each.bands.front();
      total.range = {total.projected * factors.low, total.projected * factors.high};
      judged.push_back(std::move(each));
    }
  }
  return judged;
}

}  // namespace

std::string range_accuracy_tables(const HeldOut& held_out) {
  std::vector<Row> rows{{"In the range"}};
  for (const ProjectionPeriod period : judged_periods) rows.front().push_back(period.label());
  rows.front().emplace_back("All four");
  const auto add = [&](const std::string& name, const Comparisons& comparisons, const Selection& selection) {
    Row row{name};
    for (const ProjectionPeriod& period : judged_periods)
      row.push_back(percent(summarise(comparisons, {&period, 1}, selection).coverage));
    row.push_back(percent(summarise(comparisons, judged_periods, selection).coverage));
    rows.push_back(std::move(row));
  };
  const Comparisons& all = held_out.comparisons;
  const Comparisons unseen =
      parallel_flat_map(std::vector(judged_periods.begin(), judged_periods.end()),
                        [&](ProjectionPeriod period) { return with_decade_held_out(all, period); });
  add("All counties", all, {});
  add("All counties, the decade held out too", unseen, {});
  add("States", all, {Level::state});
  add("States, the decade held out too", unseen, {Level::state});
  for (std::size_t size = 0; size < size_classes.size(); ++size)
    add(concat("Counties of ", size_classes[size].label, " people"), all, {Level::county, size});
  for (std::size_t band = 1; band < range_bands.size(); ++band)
    add("Counties, ages " + label_of(range_bands[band]), all, {Level::county, {}, band});
  return markdown_table("coverage", rows);
}

}  // namespace popcast::tools
