#include "tools/town_tuning.hpp"

#include <cmath>

#include "tools/range_tuning.hpp"
#include "tools/search.hpp"

namespace popcast::tools {

void tune_towns(const TownSamples& samples, Tuning& tuning) {
  TownTuning& towns = tuning.towns = {0.2, 0};
  minimise({{&towns.size_weight, 0.0008, -0.01, 0.01}, {&towns.trend_weight, 0.1, -1, 1}}, 6, [&] {
    double sum = 0;
    for (const TownComparison& town : compare_towns(samples, tuning))
      sum += std::abs(std::log(town.share_ratio));
    return sum;
  });
  tuning.ranges.town = fit_share_range(compare_towns(samples, tuning), tuning.ranges.estimated_year);
}

}  // namespace popcast::tools
