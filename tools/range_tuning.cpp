#include "tools/range_tuning.hpp"

#include <algorithm>
#include <cmath>

#include "tools/county_tuning.hpp"
#include "tools/parallel.hpp"
#include "tools/search.hpp"

namespace popcast::tools {
namespace {

constexpr int range_search_rounds = 24;

struct PastError {
  double people = 0;
  RangeYears years;
  double log_ratio = 0;  ///< Of projected to actual.
};

using ErrorsByPeriod = std::map<std::pair<int, int>, std::vector<PastError>>;

double log_ratio_of(const Prediction& people) {
  constexpr double fewest_people = 0.5;  // An empty band has no logarithm.
  return std::log(std::max(people.projected, fewest_people) / std::max(people.actual, fewest_people));
}

/// Least where eight in ten errors are within the width. The longest horizons should not decide everything.
double quantile_loss(double log_ratio, double width, RangeYears years) {
  const double excess = std::abs(log_ratio) - width;
  return (excess > 0 ? 0.8 : -0.2) * excess / std::sqrt(years.projected + years.estimated);
}

ErrorsByPeriod errors_of(const Comparisons& comparisons, Level level, std::size_t band) {
  ErrorsByPeriod errors;
  for (const Comparison& each : comparisons) {
    if (each.level != level) continue;
    errors[{each.period.launch, each.period.target}].push_back(
        {each.launch_population, each.years, log_ratio_of(each.bands[band])});
  }
  return errors;
}

/// Takes each period's median out of its errors, and returns the `shared` width that the decades' medians
/// call for.
double take_out_shared_misses(ErrorsByPeriod& periods) {
  // A known spread would call for 1.28, and one judged from three decades for up to 1.64 (Student's t).
  constexpr double deviations_for_eight_in_ten = 1.5;
  double squares = 0;
  double decades = 0;
  for (auto& [period, errors] : periods) {
    std::vector<double> ratios;
    for (const PastError& error : errors) ratios.push_back(error.log_ratio);
    const double median = median_of_scores(std::move(ratios)).value_or(0);
    for (PastError& error : errors) error.log_ratio -= median;
    if (period.second - period.first != 10) continue;
    squares += median * median;
    decades += 1;
  }
  return deviations_for_eight_in_ten * std::sqrt(squares / decades);
}

/// Searches for the `free` figures, which are those of `curve` and perhaps `estimated_year`.
void fit_own_misses(const ErrorsByPeriod& periods, const RangeCurve& curve, const double& estimated_year,
                    std::vector<FreeParameter> free) {
  minimise(std::move(free), range_search_rounds, [&] {
    double sum = 0;
    for (const auto& [period, errors] : periods) {
      for (const PastError& error : errors) {
        sum += quantile_loss(error.log_ratio,
                             range_half_width(curve, error.people, error.years, estimated_year), error.years);
      }
    }
    return sum;
  });
}

}  // namespace

void fit_band_ranges(const Comparisons& comparisons, std::size_t band, RangeTuning& ranges) {
  for (const Level level : {Level::county, Level::state}) {
    // No state is small, though a user's may hold only a few counties, and so takes their term for chance.
    RangeCurve curve{0.05, level == Level::state ? ranges.county[band].small : 0.1, 0.8};
    std::vector<FreeParameter> free{{&curve.base, 0.02, 0.001, 1}, {&curve.power, 0.1, 0.5, 1.2}};
    if (level == Level::county) {
      free.insert(free.end(), {{&curve.large, 0.02, 0, 1}, {&curve.small, 0.02, 0, 1}});
      if (band == 0) free.push_back({&(ranges.estimated_year = 0.5), 0.1, 0, 1});
    }
    ErrorsByPeriod errors = errors_of(comparisons, level, band);
    const double shared = take_out_shared_misses(errors);
    fit_own_misses(errors, curve, ranges.estimated_year, std::move(free));
    curve.shared = shared;
    (level == Level::state ? ranges.state : ranges.county)[band] = curve;
  }
}

Tuning tune_counties_and_ranges(const CountySamples& samples) {
  const auto among = [&](const TargetYears& targets) {
    return with_periods(samples, [&](ProjectionPeriod period) { return includes(targets, period); });
  };
  Tuning tuning = tune_counties(among(central_target_years));
  const Comparisons comparisons = parallel_flat_map(
      among(range_target_years), [&](const CountySample& sample) { return compare(sample, tuning); });
  for (std::size_t band = 0; band < range_bands.size(); ++band)
    fit_band_ranges(comparisons, band, tuning.ranges);
  return tuning;
}

RangeCurve fit_share_range(const std::vector<TownComparison>& towns, double estimated_year) {
  // With no error in the counties, a town's range is that of its share.
  RangeTuning ranges{.estimated_year = estimated_year};
  RangeCurve& curve = ranges.town = {0.05, 0.1, 0.8};
  minimise({{&curve.base, 0.02, 0.001, 1}, {&curve.power, 0.1, 0.5, 1.2}, {&curve.small, 0.02, 0, 1}},
           range_search_rounds, [&] {
             double sum = 0;
             for (const TownComparison& town : towns) {
               sum += quantile_loss(std::log(town.share_ratio),
                                    std::log(range_factors(town.place, town.years, ranges).high), town.years);
             }
             return sum;
           });
  return curve;
}

}  // namespace popcast::tools
