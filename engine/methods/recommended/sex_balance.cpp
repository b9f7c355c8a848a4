#include "popcast/methods/recommended/sex_balance.hpp"

#include <algorithm>

#include "popcast/demography/age_splitting.hpp"
#include "popcast/demography/life_table.hpp"

namespace popcast::recommended {
namespace {

constexpr AgeRange held_ages{15, 64};

/// Negative where the sex is short.
double excess_of(Sex sex, const CohortTable& people, int index, double natural_ratio) {
  const double men = people(Sex::male, index);
  const double women = people(Sex::female, index);
  return sex == Sex::male ? men - women * natural_ratio : women - men / natural_ratio;
}

}  // namespace

std::vector<double> natural_sex_ratios(const CohortTable& death_rates) {
  const CohortTable lived = years_lived(death_rates);
  const double boys_per_girl = 1 / NewbornRates{}.female_share - 1;
  constexpr double never_nobody = 1e-9;
  std::vector<double> ratios(lived.ages());
  for (int age = 0; age < lived.ages(); ++age)
    ratios[age] =
        boys_per_girl * (lived(Sex::male, age) + never_nobody) / (lived(Sex::female, age) + never_nobody);
  return ratios;
}

CohortTable surplus_in_groups(const CohortTable& groups, std::span<const double> natural_ratios) {
  CohortTable surplus(five_year_ages);
  for (int group = held_ages.first / 5; group <= held_ages.last / 5; ++group) {
    // Four standard deviations, squared. A smaller surplus mostly grows older with its cohort.
    const double chance = 16 * (groups(Sex::male, group) + groups(Sex::female, group));
    for (const Sex sex : sexes) {
      const double excess = excess_of(sex, groups, group, natural_ratios[5 * group + 2]);
      if (excess > 0) surplus(sex, group) = std::max(0.0, excess - chance / excess);
    }
  }
  return surplus;
}

CohortTable surplus_by_age(const CohortTable& people, std::span<const double> natural_ratios) {
  CohortTable guide(people.grid());
  for (const Sex sex : sexes) {
    for (int age = held_ages.first; age <= held_ages.last; ++age) {
      // Soldiers and students have exact ages. Later, one age's difference from the next is mostly chance.
      const int reach = age < 30 ? 0 : 2;
      for (int near = age - reach; near <= age + reach; ++near)
        guide(sex, age) += std::max(0.0, excess_of(sex, people, near, natural_ratios[near]));
    }
  }
  CohortTable surplus =
      split_like(surplus_in_groups(regroup(people, five_year_ages), natural_ratios), std::move(guide));
  for (std::size_t cell = 0; cell < surplus.cells().size(); ++cell)
    surplus.cells()[cell] = std::min(surplus.cells()[cell], people.cells()[cell]);
  return surplus;
}

void balance_sexes(CohortTable& people, std::span<const double> natural_ratios) {
  constexpr double yearly_part = 0.05;
  // Later, a county's own mortality and its care homes decide.
  constexpr int last_age = 79;
  for (int age = 1; age <= last_age; ++age) {
    const double ratio = natural_ratios[age];
    const double shift = yearly_part * excess_of(Sex::male, people, age, ratio) / (1 + ratio);
    people(Sex::male, age) -= shift;
    people(Sex::female, age) += shift;
  }
}

}  // namespace popcast::recommended
