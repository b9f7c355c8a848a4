#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "popcast/core/year_series.hpp"

namespace popcast {

/// One value for each of a run of years.
using Yearly = std::vector<double>;

/// The series from `first` (or its own start, if later) to its end, with gaps filled on a straight line.
Yearly without_gaps(const YearSeries& series, int first);

enum class TrendForm : std::uint8_t {
  linear,  ///< The least-squares slope.
  drift,   ///< ARIMA(0,1,0) with drift: the mean yearly change.
  arima,   ///< ARIMA(1,1,0) with drift: the last change fades toward the mean one.
  damped,  ///< Exponential smoothing with a trend that fades to nothing.
};

struct TrendModel {
  std::string_view name;
  TrendForm form = TrendForm::linear;
  double damping = 1;  ///< For `damped`: the part of the trend that is left a year later.
};

/// The candidates of `best_trend_model`, simplest first.
std::span<const TrendModel> trend_models();

/// The `years` values after a past of at least one. Every model starts from the last value, so that the
/// first year has no jump. The result may be negative.
Yearly forecast(const TrendModel& model, std::span<const double> past, int years);

/// Mean absolute percentage error out of sample: the model is fitted afresh before each of the last
/// `test_years`, and forecasts from there to the end. Zero when the past is too short to test.
double out_of_sample_mape(const TrendModel& model, std::span<const double> past, int test_years);

/// The candidate with the least error summed over these series. A tie goes to the simpler model.
const TrendModel& best_trend_model(std::span<const Yearly> pasts, int test_years);

}  // namespace popcast
