#include "popcast/demography/forecast.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "popcast/core/text.hpp"

namespace popcast {
namespace {

constexpr int fewest_years_to_fit = 4;

/// The change in year h is `lasting + fading * decay^h`. Every model's forecast has this shape.
struct FutureChange {
  double lasting = 0;
  double fading = 0;
  double decay = 0;
};

// Errors that are equal on paper differ in their last bits, and those must not choose a model.
bool clearly_less(double error, double best) {
  return error < best * (1 - 1e-6) - 1e-9;
}

double least_squares_slope(std::span<const double> values) {
  const double middle = static_cast<double>(values.size() - 1) / 2;
  double covariance = 0;
  double variance = 0;
  for (std::size_t year = 0; year < values.size(); ++year) {
    const double offset = static_cast<double>(year) - middle;
    covariance += offset * (values[year] - values.front());
    variance += offset * offset;
  }
  return covariance / variance;
}

double mean_yearly_change(std::span<const double> past) {
  return (past.back() - past.front()) / static_cast<double>(past.size() - 1);
}

/// What a model learns from a past, besides its trend.
struct Weights {
  double level = 1;
  double trend = 0;
  double autocorrelation = 0;
};

// The Yule-Walker coefficient always lies between -1 and 1, so the forecast cannot explode.
double autocorrelation_of_changes(std::span<const double> past) {
  const double drift = mean_yearly_change(past);
  double covariance = 0;
  double variance = 0;
  double previous = 0;
  for (std::size_t year = 1; year < past.size(); ++year) {
    const double surprise = past[year] - past[year - 1] - drift;
    covariance += surprise * previous;
    variance += surprise * surprise;
    previous = surprise;
  }
  return variance > 0 ? covariance / variance : 0;
}

struct Smoothed {
  double trend = 0;
  double squared_error = 0;  ///< One year ahead.
};

Smoothed smooth_trend(std::span<const double> past, double damping, const Weights& weights) {
  Smoothed smoothed{least_squares_slope(past.first(std::min<std::size_t>(past.size(), 5)))};
  double level = past.front();
  for (const double value : past.subspan(1)) {
    const double expected = level + damping * smoothed.trend;
    const double miss = value - expected;
    level = expected + weights.level * miss;
    smoothed.trend = damping * smoothed.trend + weights.level * weights.trend * miss;
    smoothed.squared_error += miss * miss;
  }
  return smoothed;
}

// The two smoothing weights are those of a fixed grid with the least squared error one year ahead.
Weights fit_weights(const TrendModel& model, std::span<const double> past) {
  Weights best;
  if (past.size() < 2) return best;
  if (model.form == TrendForm::arima) best.autocorrelation = autocorrelation_of_changes(past);
  if (model.form != TrendForm::damped) return best;
  double least_error = std::numeric_limits<double>::infinity();
  for (const double level : {1.0, 0.8, 0.6, 0.4}) {
    for (const double trend : {0.05, 0.1, 0.2, 0.4, 0.6, 0.8}) {
      const double error = smooth_trend(past, model.damping, {level, trend}).squared_error;
      if (!clearly_less(error, least_error)) continue;
      least_error = error;
      best = {level, trend};
    }
  }
  return best;
}

FutureChange fit_trend(const TrendModel& model, std::span<const double> past, const Weights& weights) {
  if (past.size() < 2) return {};
  if (model.form == TrendForm::linear) return {least_squares_slope(past)};
  if (model.form == TrendForm::damped)
    return {0, smooth_trend(past, model.damping, weights).trend, model.damping};
  const double drift = mean_yearly_change(past);
  return {drift, past.back() - past[past.size() - 2] - drift, weights.autocorrelation};
}

Yearly extend(const TrendModel& model, std::span<const double> past, const Weights& weights, int years) {
  FutureChange change = fit_trend(model, past, weights);
  Yearly values(years);
  double level = past.back();
  for (double& value : values) {
    change.fading *= change.decay;
    level += change.lasting + change.fading;
    value = level;
  }
  return values;
}

/// The weights as they would have been fitted 0, 1, 2... years before the end of `whole`.
std::vector<Weights> weights_by_years_back(const TrendModel& model, std::span<const double> whole,
                                           int test_years) {
  std::vector<Weights> weights(test_years + 1);
  for (int back = 1; back <= test_years && back < static_cast<int>(whole.size()); ++back)
    weights[back] = fit_weights(model, whole.first(whole.size() - back));
  return weights;
}

double mape_with(const TrendModel& model, std::span<const double> past, std::span<const Weights> weights) {
  const int size = static_cast<int>(past.size());
  const int test_years = static_cast<int>(weights.size()) - 1;
  double sum = 0;
  int count = 0;
  for (int known = std::max(fewest_years_to_fit, size - test_years); known < size; ++known) {
    const Yearly predicted = extend(model, past.first(known), weights[size - known], size - known);
    for (int year = known; year < size; ++year, ++count) {
      // An empty group counts as one person, so that its error is finite.
      sum += std::abs(predicted[year - known] - past[year]) / std::max(past[year], 1.0);
    }
  }
  return count > 0 ? 100 * sum / count : 0;
}

}  // namespace

Yearly without_gaps(const YearSeries& series, int first) {
  Yearly values;
  if (series.empty()) return values;
  for (int year = std::max(first, series.begin()->first); year <= series.rbegin()->first; ++year) {
    values.push_back(interpolate(series, year).value_or(0));
  }
  return values;
}

std::span<const TrendModel> trend_models() {
  static constexpr std::array<TrendModel, 6> models{{
      {TrendForm::linear},
      {TrendForm::drift},
      {TrendForm::arima},
      {TrendForm::damped, 0.98},
      {TrendForm::damped, 0.9},
      {TrendForm::damped, 0.8},
  }};
  return models;
}

std::string name_of(const TrendModel& model) {
  if (model.form == TrendForm::damped) return concat("smoothing with a trend damped by ", model.damping);
  if (model.form == TrendForm::linear) return "a linear trend";
  return model.form == TrendForm::drift ? "ARIMA(0,1,0) with drift" : "ARIMA(1,1,0) with drift";
}

Yearly forecast(const TrendModel& model, std::span<const double> past, int years) {
  return forecast_part(model, past, past, years);
}

Yearly forecast_part(const TrendModel& model, std::span<const double> past, std::span<const double> whole,
                     int years) {
  return extend(model, past, fit_weights(model, whole), years);
}

double out_of_sample_mape(const TrendModel& model, std::span<const double> past, int test_years) {
  return mape_with(model, past, weights_by_years_back(model, past, test_years));
}

const TrendModel& best_trend_model(std::span<const TrendModel> candidates, std::span<const Yearly> parts,
                                   std::span<const double> whole, int test_years) {
  const TrendModel* best = candidates.data();
  double least_error = std::numeric_limits<double>::infinity();
  for (const TrendModel& model : candidates) {
    const std::vector<Weights> weights = weights_by_years_back(model, whole, test_years);
    double error = 0;
    for (const Yearly& past : parts) error += mape_with(model, past, weights);
    if (!clearly_less(error, least_error)) continue;
    least_error = error;
    best = &model;
  }
  return *best;
}

const TrendModel& best_trend_model(std::span<const Yearly> pasts, int test_years) {
  return best_trend_model(trend_models(), pasts, pasts.front(), test_years);
}

}  // namespace popcast
