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
  std::vector<PastError> errors;
  for (const TownComparison& town : compare_towns(samples, tuning)) {
    errors.push_back({town.launch_population, town.period.horizon(),
                      std::log(town.people.projected / town.people.actual)});
  }
  tuning.ranges.town = fit_range_curve(errors, Level::town);
}

}  // namespace popcast::tools
