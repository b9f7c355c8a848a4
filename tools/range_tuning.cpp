#include "tools/range_tuning.hpp"

#include <cmath>

#include "popcast/projection/ranges.hpp"
#include "tools/search.hpp"

namespace popcast::tools {

RangeCurve fit_range_curve(const std::vector<PastError>& errors, Level level, double state_small) {
  RangeCurve curve{0.05, level == Level::state ? state_small : 0.1, 0.8, 0};
  std::vector<FreeParameter> parameters{{&curve.base, 0.02, 0.001, 1}, {&curve.power, 0.1, 0.5, 1.2}};
  if (level == Level::county) parameters.insert(parameters.begin(), {&curve.large, 0.02, 0, 1});
  if (level != Level::state) parameters.push_back({&curve.small, 0.02, 0, 1});
  // The quantile loss, which is least at the 80th percentile.
  minimise(parameters, 20, [&] {
    double sum = 0;
    for (const PastError& error : errors) {
      const double excess =
          std::abs(error.log_ratio) - range_half_width(curve, error.launch_population, error.horizon);
      sum += (excess > 0 ? 0.8 : -0.2) * excess / std::sqrt(error.horizon);
    }
    return sum;
  });
  return curve;
}

}  // namespace popcast::tools
