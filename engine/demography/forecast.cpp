#include "popcast/demography/forecast.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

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

// The Yule-GroupProjection coefficient always lies between -1 and 1, so the forecast cannot explode.
FutureChange fit_arima(std::span<const double> past) {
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
  return {drift, previous, variance > 0 ? covariance / variance : 0};
}

// The two smoothing weights are those of a fixed grid with the least squared error one year ahead.
FutureChange fit_damped(std::span<const double> past, double damping) {
  const double first_trend = least_squares_slope(past.first(std::min<std::size_t>(past.size(), 5)));
  double least_error = std::numeric_limits<double>::infinity();
  double last_trend = 0;
  for (const double level_weight : {1.0, 0.8, 0.6, 0.4}) {
    for (const double trend_weight : {0.05, 0.1, 0.2, 0.4, 0.6, 0.8}) {
      double level = past.front();
      double trend = first_trend;
      double squared_error = 0;
      for (const double value : past.subspan(1)) {
        const double expected = level + damping * trend;
        const double miss = value - expected;
        level = expected + level_weight * miss;
        trend = damping * trend + level_weight * trend_weight * miss;
        squared_error += miss * miss;
      }
      if (!clearly_less(squared_error, least_error)) continue;
      least_error = squared_error;
      last_trend = trend;
    }
  }
  return {0, last_trend, damping};
}

FutureChange fit_trend(const TrendModel& model, std::span<const double> past) {
  if (past.size() < 2) return {};
  if (model.form == TrendForm::linear) return {least_squares_slope(past)};
  if (model.form == TrendForm::drift) return {mean_yearly_change(past)};
  return model.form == TrendForm::arima ? fit_arima(past) : fit_damped(past, model.damping);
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
      {"a linear trend", TrendForm::linear},
      {"ARIMA(0,1,0) with drift", TrendForm::drift},
      {"ARIMA(1,1,0) with drift", TrendForm::arima},
      {"smoothing with a trend damped by 0.98", TrendForm::damped, 0.98},
      {"smoothing with a trend damped by 0.9", TrendForm::damped, 0.9},
      {"smoothing with a trend damped by 0.8", TrendForm::damped, 0.8},
  }};
  return models;
}

Yearly forecast(const TrendModel& model, std::span<const double> past, int years) {
  FutureChange change = fit_trend(model, past);
  Yearly values(years);
  double level = past.back();
  for (double& value : values) {
    change.fading *= change.decay;
    level += change.lasting + change.fading;
    value = level;
  }
  return values;
}

double out_of_sample_mape(const TrendModel& model, std::span<const double> past, int test_years) {
  const int size = static_cast<int>(past.size());
  double sum = 0;
  int count = 0;
  for (int known = std::max(fewest_years_to_fit, size - test_years); known < size; ++known) {
    const Yearly predicted = forecast(model, past.first(known), size - known);
    for (int year = known; year < size; ++year, ++count) {
      // An empty group counts as one person, so that its error is finite.
      sum += std::abs(predicted[year - known] - past[year]) / std::max(past[year], 1.0);
    }
  }
  return count > 0 ? 100 * sum / count : 0;
}

const TrendModel& best_trend_model(std::span<const Yearly> pasts, int test_years) {
  const TrendModel* best = trend_models().data();
  double least_error = std::numeric_limits<double>::infinity();
  for (const TrendModel& model : trend_models()) {
    double error = 0;
    for (const Yearly& past : pasts) error += out_of_sample_mape(model, past, test_years);
    if (!clearly_less(error, least_error)) continue;
    least_error = error;
    best = &model;
  }
  return *best;
}

}  // namespace popcast
