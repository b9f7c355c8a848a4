#include "popcast/projection/ranges.hpp"

#include <algorithm>
#include <cmath>

namespace popcast {
namespace {

/// The years of age that two bands share, over those that either has. An open band counts to 94.
double band_likeness(AgeRange left, AgeRange right) {
  const int oldest = std::max({94, left.first, right.first});
  const int shared = std::min({left.last, right.last, oldest}) - std::max(left.first, right.first) + 1;
  const int either =
      std::min(std::max(left.last, right.last), oldest) - std::min(left.first, right.first) + 1;
  return static_cast<double>(shared) / either;
}

std::size_t nearest_measured_band(AgeRange ages) {
  const auto& bands = range_bands;
  const auto less_like = [&](AgeRange left, AgeRange right) {
    return band_likeness(left, ages) < band_likeness(right, ages);
  };
  // Errors cancel most in the total, so it stands only for a band that is nearly everyone.
  const bool is_nearly_everyone = band_likeness(bands.front(), ages) > 0.75;
  return is_nearly_everyone ? 0 : std::max_element(bands.begin() + 1, bands.end(), less_like) - bands.begin();
}

}  // namespace

double range_half_width(const RangeCurve& curve, double people, int horizon) {
  constexpr double fewest_people = 25;
  const double thousands = std::max(people, fewest_people) / 1000;
  const double decades = horizon / 10.0;
  const double by_trend =
      (curve.base + curve.large * thousands / (thousands + 100)) * std::pow(decades, curve.power);
  return by_trend + curve.small * std::sqrt(decades / thousands);
}

RangeFactors range_factors(const RangeSubject& subject, const RangeTuning& tuning) {
  if (subject.horizon <= 0) return {};
  const int tested = std::min(subject.horizon, longest_tested_horizon);
  const auto width_of = [&](const RangeCurve& curve) {
    return range_half_width(curve, subject.launch_population, tested);
  };
  const std::size_t band = nearest_measured_band(subject.ages);
  double width = width_of(subject.level <= Level::state ? tuning.state[band] : tuning.county[band]);
  if (subject.level == Level::town) width *= width_of(tuning.town) / width_of(tuning.county.front());
  // Past what was tested, errors are taken to add up in step with the years.
  width *= static_cast<double>(subject.horizon) / tested;
  return {std::exp(-width), std::exp(width)};
}

}  // namespace popcast
