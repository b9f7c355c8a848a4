#include "popcast/demography/mortality_decline.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/year_series.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/regression.hpp"

namespace popcast {
namespace {

/// The mean yearly fall in the log death rate of some ages.
double yearly_fall(const std::map<int, CohortTable>& death_rates, AgeRange ages) {
  double falls = 0;
  for (const Sex sex : sexes) {
    YearSeries logs;
    for (const auto& [year, rates] : death_rates)
      logs[year] = std::log(std::max(rates.total(sex, ages), 1e-9));
    falls -= fit_line(logs).slope;
  }
  return falls / 2;
}

/// The zero of a rising function, by false position with the Illinois rule. Its value is below zero at `low`
/// and above at `high`.
template <typename Function>
double zero_between(const Function& miss, double low, double low_miss, double high, double high_miss) {
  double middle = low;
  int last_side = 0;
  for (int round = 0; round < 100; ++round) {
    middle = (low * high_miss - high * low_miss) / (high_miss - low_miss);
    const double missed = miss(middle);
    if (std::abs(missed) < 1e-11) break;
    const int side = missed < 0 ? -1 : 1;
    (side < 0 ? low : high) = middle;
    (side < 0 ? low_miss : high_miss) = missed;
    if (side == last_side) (side < 0 ? high_miss : low_miss) /= 2;
    last_side = side;
  }
  return middle;
}

bool reach_life_expectancy(std::span<double> death_rates, double target, std::span<const double> pace) {
  const AgeGrid grid{1, static_cast<int>(death_rates.size()) - 1};
  const double fastest = *std::max_element(pace.begin(), pace.end());
  const std::vector<double> before(death_rates.begin(), death_rates.end());
  // k is counted in units of the fastest age's log change, so the scale of the paces does not matter.
  const auto miss = [&](double k) {
    for (std::size_t age = 0; age < before.size(); ++age)
      death_rates[age] = before[age] * std::exp(-k * pace[age] / fastest);
    return life_expectancy(death_rates, grid) - target;
  };
  const double start_miss = life_expectancy(death_rates, grid) - target;
  if (std::abs(start_miss) < 1e-11) return true;
  if (fastest <= 0) return false;
  for (const double reach : {0.05, 0.5, 5.0}) {
    const double k = start_miss < 0 ? reach : -reach;
    const double far_miss = miss(k);
    if ((far_miss < 0) == (start_miss < 0)) continue;
    // The search leaves the rates at its last k.
    k > 0 ? zero_between(miss, 0, start_miss, k, far_miss) : zero_between(miss, k, far_miss, 0, start_miss);
    return true;
  }
  return false;
}

DeclinePattern one_pace_for_all(const std::map<int, double>& pace_at_age) {
  const DeclinePattern::Bands bands{{0, pace_by_single_age(pace_at_age)}};
  return {{bands, bands}};
}

}  // namespace

std::vector<double> DeclinePattern::pace_for(std::array<double, 2> life_expectancies) const {
  std::vector<double> mean(single_ages_to_100.size());
  for (std::size_t sex = 0; sex < by_sex.size(); ++sex) {
    auto band = by_sex[sex].upper_bound(static_cast<int>(life_expectancies[sex]));
    if (band != by_sex[sex].begin()) --band;
    for (std::size_t age = 0; age < mean.size(); ++age) mean[age] += band->second[age] / 2;
  }
  return mean;
}

std::vector<double> pace_by_single_age(const std::map<int, double>& pace_at_age) {
  std::vector<double> paces(single_ages_to_100.size());
  for (int age = 0; age < single_ages_to_100.size(); ++age) {
    paces[age] =
        *interpolate(pace_at_age, std::clamp(age, pace_at_age.begin()->first, pace_at_age.rbegin()->first));
  }
  return paces;
}

DeclinePattern estimate_decline_pattern(const std::map<int, CohortTable>& death_rates) {
  // Where rates rose, as among young adults in the 2010s, a gain in life expectancy must not raise them more.
  constexpr double slowest_fall = 0.002;
  std::map<int, double> falls;
  const auto add = [&](AgeRange ages) {
    falls[(ages.first + ages.last) / 2] = std::max(yearly_fall(death_rates, ages), slowest_fall);
  };
  add({0, 0});
  add({1, 4});
  for (int age = 5; age < single_ages_to_100.open_age; age += 5) add({age, age + 4});
  return one_pace_for_all(falls);
}

DeclinePattern model_decline_pattern() {
  return one_pace_for_all({{0, 0.02}, {70, 0.0125}, {100, 0.002}});
}

bool decline_to(CohortTable& death_rates, std::array<double, 2> targets, const DeclinePattern& pattern) {
  const std::vector<double> pace = pattern.pace_for(targets);
  const bool women_reach = reach_life_expectancy(death_rates.of(Sex::female), targets[0], pace);
  return reach_life_expectancy(death_rates.of(Sex::male), targets[1], pace) && women_reach;
}

}  // namespace popcast
