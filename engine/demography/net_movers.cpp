#include "popcast/demography/net_movers.hpp"

namespace popcast {

void count_net_movers(const CohortTable& start, double births, const StepRates& rates, CohortTable& movers) {
  const int open = start.ages() - 1;
  for (const Sex sex : sexes) {
    const double* people = start.of(sex).data();
    const double* survival = rates.survival->of(sex).data();
    const double* rate = rates.migration_rate->of(sex).data();
    double* moved = movers.of(sex).data();
    const auto row = static_cast<std::size_t>(sex);
    const double share = sex == Sex::female ? rates.newborn.female_share : 1 - rates.newborn.female_share;
    moved[0] = births * share * rates.newborn.survival[row] * rates.newborn.migration_rate[row];
    if (rates.migrants) {
      const double* given = rates.migrants->of(sex).data();
      moved[0] += given[0];
      for (int age = 0; age < open; ++age)
        moved[age + 1] = people[age] * survival[age] * rate[age] + given[age + 1];
    } else {
      for (int age = 0; age < open; ++age) moved[age + 1] = people[age] * survival[age] * rate[age];
    }
    moved[open] += people[open] * survival[open] * rate[open];
  }
}

}  // namespace popcast
