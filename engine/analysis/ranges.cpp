#include "analysis/ranges.hpp"

#include <algorithm>
#include <cmath>

namespace popcast {

RangeFactors likely_range(const RangeSubject& subject) {
  if (subject.horizon <= 0) return {};
  const double size = std::max(subject.launch_population, 50.0);
  const double at_ten_years = subject.level == Level::state ? 0.04 : 0.06 + 2 / std::sqrt(size);
  const double width =
      at_ten_years * (subject.ages.is_all() ? 1 : 1.3) * std::pow(subject.horizon / 10.0, 0.9);
  return {std::exp(-width), std::exp(width)};
}

int longest_tested_horizon(Level /*level*/) {
  return 20;
}

}  // namespace popcast
