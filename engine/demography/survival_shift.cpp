#include "popcast/demography/survival_shift.hpp"

#include <cmath>

namespace popcast {
namespace {

double with_death_odds_times(double survival, double factor) {
  return survival / (survival + factor * (1 - survival));
}

struct Expectancy {
  double years = 0;
  double slope = 0;  ///< By the logarithm of the factor.
};

Expectancy expectancy_at(std::span<const double> survival, double newborn, int width, double factor) {
  const double born = with_death_odds_times(newborn, factor);
  double lived = width * born;
  double relative_slope = born - 1;
  Expectancy sum;
  for (std::size_t age = 0; age + 1 < survival.size(); ++age) {
    sum.years += lived;
    sum.slope += lived * relative_slope;
    const double ratio = with_death_odds_times(survival[age], factor);
    lived *= ratio;
    relative_slope += ratio - 1;
  }
  // A small county may have had no deaths in the open group, which would make life endless.
  constexpr double most_years_in_open_group = 25;
  const double open =
      with_death_odds_times(std::min(survival.back(), 1 - width / most_years_in_open_group), factor);
  lived /= 1 - open;
  return {sum.years + lived, sum.slope + lived * (relative_slope - open)};
}

}  // namespace

double implied_life_expectancy(const CohortTable& survival, const NewbornRates& newborn, Sex sex) {
  return expectancy_at(survival.of(sex), newborn.survival[static_cast<std::size_t>(sex)],
                       survival.grid().width, 1)
      .years;
}

void SurvivalShift::add_years(double years, CohortTable& survival, NewbornRates& newborn) {
  constexpr int most_tries = 40;
  constexpr double close_enough = 1e-4;  // Newton's next error is the square of this.
  constexpr double widest_factor = 1e3;
  for (const Sex sex : sexes) {
    const auto row = static_cast<std::size_t>(sex);
    const double target = implied_life_expectancy(survival, newborn, sex) + years;
    double factor = factor_[row] * std::clamp(factor_[row] / factor_before_[row], 0.5, 2.0);
    for (int tries = 0; tries < most_tries; ++tries) {
      const Expectancy reached =
          expectancy_at(survival.of(sex), newborn.survival[row], survival.grid().width, factor);
      if (reached.slope >= 0) break;
      const double move = std::clamp((target - reached.years) / reached.slope, -0.5, 1.0);
      factor = std::clamp(factor * (1 + move), 1 / widest_factor, widest_factor);
      if (std::abs(move) < close_enough) break;
    }
    factor_before_[row] = factor_[row];
    factor_[row] = factor;
    for (double& ratio : survival.of(sex)) ratio = with_death_odds_times(ratio, factor);
    newborn.survival[row] = with_death_odds_times(newborn.survival[row], factor);
  }
}

}  // namespace popcast
