#include "tools/held_out.hpp"

#include <algorithm>

#include "tools/parallel.hpp"
#include "tools/range_tuning.hpp"

namespace popcast::tools {

std::size_t fold_of(const AreaCode& state) {
  const auto& states = recommended::tuning_states;
  return (std::find(states.begin(), states.end(), state) - states.begin()) % fold_count;
}

HeldOut::HeldOut(const Sources& sources)
    // Nothing is tuned on thirty years, which try the ranges past their tested horizon.
    : samples(county_samples(sources.counties, sources.national,
                             united(united(central_target_years, range_target_years), {{1990, {2020}}}))) {
  for (std::size_t fold = 0; fold < fold_count; ++fold) {
    CountySamples others = samples;
    std::erase_if(others,
                  [&](const CountySample& sample) { return fold_of(sample.launch.base->state) == fold; });
    tunings.push_back(tune_counties_and_ranges(others));
  }
  comparisons = compare_by_fold(samples);
}

Comparisons HeldOut::compare_by_fold(const CountySamples& others) const {
  return parallel_flat_map(others, [&](const CountySample& sample) {
    return compare(sample, tunings[fold_of(sample.launch.base->state)]);
  });
}

bool overlaps_decade(ProjectionPeriod period, int first_year) {
  return period.launch < first_year + 10 && period.target > first_year;
}

}  // namespace popcast::tools
