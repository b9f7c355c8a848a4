#include "popcast/demography/model_schedules.hpp"

#include <cmath>

#include "popcast/demography/raking.hpp"

namespace popcast {
namespace {

/// Infancy, a childhood decline, the accidents of adult life, and Gompertz's rise with age.
struct MortalityCurve {
  double infant;
  double child;
  double accidents;
  double at_80;
  double yearly_rise;

  double at(int age) const {
    if (age == 0) return infant;
    return child / age + accidents / (1 + std::exp(16.5 - age)) + at_80 * std::exp(yearly_rise * (age - 80));
  }
};

CohortTable make_model_death_rates() {
  constexpr MortalityCurve women{0.0062, 0.00045, 0.00025, 0.055, 0.098};
  constexpr MortalityCurve men{0.0076, 0.00055, 0.00085, 0.074, 0.090};
  CohortTable rates(single_ages_to_100);
  for (int age = 0; age < rates.ages(); ++age) {
    rates(Sex::female, age) = women.at(age);
    rates(Sex::male, age) = men.at(age);
  }
  return rates;
}

/// A beta curve from the 13th birthday to the 52nd.
CohortTable make_model_birth_rates() {
  CohortTable rates(single_ages_to_100);
  for (int age = 13; age < 52; ++age) {
    const double along = (age + 0.5 - 13) / 39;
    rates(Sex::female, age) = std::pow(along, 2.1) * std::pow(1 - along, 4.2);
  }
  scale_to_total(rates.of(Sex::female), 2);
  return rates;
}

}  // namespace

const CohortTable& model_death_rates() {
  static const CohortTable rates = make_model_death_rates();
  return rates;
}

const CohortTable& model_birth_rates() {
  static const CohortTable rates = make_model_birth_rates();
  return rates;
}

}  // namespace popcast
