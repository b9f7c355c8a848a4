#pragma once

#include <cstdint>
#include <span>
#include <string>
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
  TrendForm form = TrendForm::linear;
  double damping = 1;  ///< For `damped`: the part of the trend that is left a year later.
};

std::string name_of(const TrendModel& model);

/// The usual candidates for `best_trend_model`, simplest first.
std::span<const TrendModel> trend_models();

/// The `years` values after a past of at least one. Every model starts from the last value, so that the
/// first year has no jump. The result may be negative.
Yearly forecast(const TrendModel& model, std::span<const double> past, int years);

/// The same for a part of `whole`, whose past ends in the same year. The smoothing weights and the
/// autocorrelation are fitted to the whole, so that parts which moved together are forecast together.
Yearly forecast_part(const TrendModel& model, std::span<const double> past, std::span<const double> whole,
                     int years);

/// Mean absolute percentage error out of sample: the model is fitted afresh before each of the last
/// `test_years`, and forecasts from there to the end. Zero when the past is too short to test.
double out_of_sample_mape(const TrendModel& model, std::span<const double> past, int test_years);

/// The candidate with the least error summed over these parts of `whole`. A tie goes to the earlier one.
const TrendModel& best_trend_model(std::span<const TrendModel> candidates, std::span<const Yearly> parts,
                                   std::span<const double> whole, int test_years);

/// The same among the usual candidates, with the first series as the whole.
const TrendModel& best_trend_model(std::span<const Yearly> pasts, int test_years);

}  // namespace popcast
