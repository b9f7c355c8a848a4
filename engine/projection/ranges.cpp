#include "popcast/projection/ranges.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/dataset/precedence.hpp"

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

double range_half_width(const RangeCurve& curve, double people, RangeYears years, double estimated_year) {
  constexpr double fewest_people = 25;
  const double thousands = std::max(people, fewest_people) / 1000;
  const double own_decades = (years.projected + estimated_year * years.estimated) / 10;
  const double by_trend =
      (curve.base + curve.large * thousands / (thousands + 100)) * std::pow(own_decades, curve.power);
  const double own = by_trend + curve.small * std::sqrt(own_decades / thousands);
  // A shared miss builds up through its decade, and the next decade's is a new draw.
  const double decades = years.projected / 10.0;
  const double shared = curve.shared * std::min(decades, std::sqrt(decades));
  return std::sqrt(own * own + shared * shared);
}

RangeFactors range_factors(const RangePlace& place, RangeYears years, const RangeTuning& tuning,
                           AgeRange ages) {
  const RangeYears tested{std::min(years.projected, longest_tested_horizon), years.estimated};
  const auto width_of = [&](const RangeCurve& curve, double people) {
    return range_half_width(curve, people, tested, tuning.estimated_year);
  };
  const std::size_t band = nearest_measured_band(ages);
  double width = 0;
  if (place.level == Level::town) {
    double around = 0;
    for (const double people : place.county_people) {
      width = std::max(width, width_of(tuning.county[band], people));
      around += people;
    }
    // A town can gain share only from the rest of its county.
    const double rest = around > place.people ? 1 - place.people / around : 0;
    const double share = rest * width_of(tuning.town, place.people);
    width = std::sqrt(width * width + share * share);
  } else {
    width = width_of(place.level == Level::county ? tuning.county[band] : tuning.state[band], place.people);
  }
  // Past what was tested, errors are taken to add up in step with the years.
  width *= std::max(1.0, static_cast<double>(years.projected) / longest_tested_horizon);
  if (place.age_width > 0) width = std::sqrt(width * width + place.age_width * place.age_width);
  return {std::exp(-width), std::exp(width)};
}

double town_age_width(const TownAgeTuning& tuning, AgeRange ages, double people, double share,
                      std::optional<int> years_since_profile) {
  constexpr double fewest_people = 5;
  const AgeErrorCurve& curve =
      (years_since_profile ? tuning.with_profile : tuning.without_profile)[nearest_measured_band(ages)];
  const double spans = 1.0 * years_since_profile.value_or(tested_town_age_years) / tested_town_age_years;
  // A town drifts further and further from its profile, but chance has done its work within the tested span.
  const double drift = curve.base * curve.base * spans;
  const double chance = curve.small * curve.small / std::max(people, fewest_people) * std::min(spans, 1.0);
  return std::max(0.0, 1 - share) * std::sqrt(drift + chance);
}

int years_since_census(const Evidence& evidence, const AreaCode& area, int year) {
  std::vector<Observed> records = evidence.records(area, Measure::population);
  std::erase_if(records, [&](const Observed& record) { return record.year != year; });
  records = latest_first(std::move(records), evidence.known_until());
  const int census = records.empty() ? 0 : records.front().series->base_year;
  return census == 0 ? year % 10 : std::max(0, year - census);
}

}  // namespace popcast
