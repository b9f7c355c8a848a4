// Times the cohort step beside a bare multiply-and-shift loop, and prints both in milliseconds as JSON.
// step_in_javascript.ts builds the same made-up counties.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <utility>
#include <vector>

#include "popcast/demography/cohort_step.hpp"

using namespace popcast;

namespace {

constexpr int county_count = 3144;
constexpr int year_count = 36;

struct County {
  CohortTable people{single_ages_to_85};
  StepRates rates;
};

County made_up_county(int number) {
  County county;
  CohortTable survival(single_ages_to_85);
  CohortTable migrants(single_ages_to_85);
  for (const Sex sex : sexes) {
    for (int age = 0; age < survival.ages(); ++age) {
      county.people(sex, age) = 500 + (number + 7 * age) % 100;
      survival(sex, age) = 0.9995 - age * age * 1e-5;
      migrants(sex, age) = (number + age) % 7 - 3;
    }
  }
  county.rates.survival = share(survival);
  county.rates.migrants = share(migrants);
  county.rates.fertility.resize(survival.ages());
  std::fill(county.rates.fertility.begin() + 15, county.rates.fertility.begin() + 45, 0.06);
  return county;
}

[[gnu::noinline]] double multiply_and_shift(const CohortTable& start, const StepRates& rates,
                                            CohortTable& end) {
  for (const Sex sex : sexes) {
    const double* __restrict people = start.of(sex).data();
    const double* __restrict survival = rates.survival->of(sex).data();
    double* __restrict next = end.of(sex).data();
    for (int age = 0, open = start.ages() - 1; age < open; ++age) next[age + 1] = people[age] * survival[age];
  }
  return 0;
}

double step_with_components(const CohortTable& start, const StepRates& rates, CohortTable& end) {
  const Components flows = advance(start, rates, end).components;
  return flows.births - flows.deaths + flows.net_migration;
}

struct Timing {
  double milliseconds = 1e9;
  double checksum = 0;
};

template <typename Step>
void time_once(const std::vector<County>& counties, Step step, Timing& best) {
  const auto began = std::chrono::steady_clock::now();
  CohortTable first(single_ages_to_85);
  CohortTable second(single_ages_to_85);
  best.checksum = 0;
  for (const County& county : counties) {
    first = county.people;
    for (int year = 0; year < year_count; year += 2) {
      best.checksum += step(first, county.rates, second);
      best.checksum += step(second, county.rates, first);
    }
    best.checksum += first(Sex::female, 40);
  }
  best.milliseconds =
      std::min(best.milliseconds,
               std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
}

}  // namespace

int main() {
  std::vector<County> counties;
  counties.reserve(county_count);
  for (int number = 0; number < county_count; ++number) counties.push_back(made_up_county(number));
  Timing bare;
  Timing step;
  for (int round = 0; round < 25; ++round) {
    time_once(counties, multiply_and_shift, bare);
    time_once(counties, step_with_components, step);
  }
  std::printf("{\"bare\": %.3f, \"step\": %.3f, \"checksum\": %.6f, \"bareChecksum\": %.6f}\n",
              bare.milliseconds, step.milliseconds, step.checksum, bare.checksum);
}
