#include "tools/town_tuning.hpp"

#include <algorithm>

#include "tools/range_tuning.hpp"
#include "tools/search.hpp"

namespace popcast::tools {

void tune_towns(const TownSamples& samples, Tuning& tuning) {
  std::map<AreaCode, TownSamples> states;
  for (const TownSample& sample : samples) states[sample.launch.base->state].push_back(sample);
  std::map<AreaCode, double> constant;
  for (const auto& [state, own] : states) constant[state] = share_loss(own, {});
  TownTuning& towns = tuning.towns = {0.2, 0};
  // The weights are used in every state, so they are judged where they help least.
  minimise({{&towns.size_weight, 0.0008, -0.01, 0.01}, {&towns.trend_weight, 0.1, -1, 1}}, 6, [&] {
    double worst = 0;
    for (const auto& [state, own] : states)
      worst = std::max(worst, share_loss(own, towns) / constant.at(state));
    return worst;
  });
  tuning.ranges.town = fit_share_range(compare_towns(samples, tuning), tuning.ranges.estimated_year);
}

}  // namespace popcast::tools
