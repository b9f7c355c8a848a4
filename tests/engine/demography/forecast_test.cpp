#include "popcast/demography/forecast.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "support/working.hpp"

using namespace popcast;

namespace {
const Yearly uneven_growth{100, 104, 109, 111, 118, 126, 131, 133, 134, 138};
}

TEST_CASE("Each trend model gives the forecast worked out independently") {
  const Yearly in_five_years = testing::Working("forecasts").list("each model in five years");
  REQUIRE(trend_models().size() == in_five_years.size());
  for (std::size_t model = 0; model < in_five_years.size(); ++model) {
    CHECK(forecast(trend_models()[model], uneven_growth, 5).back() ==
          Approx(in_five_years[model]).epsilon(1e-12));
  }
}

TEST_CASE("A part is forecast with the weights of the whole") {
  const Yearly part{40, 44, 43, 47, 46, 51, 50};
  const Yearly in_five_years = testing::Working("forecasts").list("each model's part in five years");
  for (std::size_t model = 0; model < trend_models().size(); ++model) {
    CHECK(forecast_part(trend_models()[model], part, uneven_growth, 5).back() ==
          Approx(in_five_years.at(model)).epsilon(1e-12));
  }
}

TEST_CASE("The error out of sample is the mean over six forecasts from three launches") {
  const testing::Working worked("forecasts");
  CHECK(out_of_sample_mape(trend_models()[0], uneven_growth, 3) ==
        Approx(worked("linear model's error over three years")).epsilon(1e-12));
}

TEST_CASE("Growth that levels off chooses a damped trend") {
  Yearly past;
  for (int year = 0; year < 24; ++year) past.push_back(2000 - 1000 * std::pow(0.9, year));
  const TrendModel& model = best_trend_model({&past, 1}, 14);
  CHECK(model.damping == 0.9);
  CHECK(forecast(model, past, 100).back() == Approx(2000).margin(1));
}

TEST_CASE("The last bits do not choose among models that fit equally well") {
  for (int trial = 0; trial < 20; ++trial) {
    Yearly past;
    for (int year = 0; year < 24; ++year)
      past.push_back((5000 + 33.3 * year) * (1 + 1e-14 * std::sin(year * trial)));
    CHECK(best_trend_model({&past, 1}, 14).form == TrendForm::linear);
  }
}

TEST_CASE("Short and empty pasts have plain forecasts") {
  for (const TrendModel& model : trend_models()) {
    CHECK(forecast(model, Yearly{7}, 2) == Yearly{7, 7});
    CHECK(forecast(model, Yearly(9, 0.0), 2) == Yearly{0, 0});
    CHECK(out_of_sample_mape(model, Yearly(9, 0.0), 14) == 0);
  }
  const Yearly two_years{7, 9};
  CHECK(forecast(best_trend_model({&two_years, 1}, 14), two_years, 2) == Yearly{11, 13});
}

TEST_CASE("Missing years are filled on a line") {
  CHECK(without_gaps({{2000, 0}, {2004, 8}, {2005, 9}}, 2002) == Yearly{4, 6, 8, 9});
}
