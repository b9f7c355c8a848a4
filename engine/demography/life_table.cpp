#include "popcast/demography/life_table.hpp"

#include <algorithm>

#include "popcast/demography/raking.hpp"

namespace popcast {
namespace {

/// What becomes of one person who enters an age group.
struct Passage {
  double survives = 0;
  double years = 0;
};

/// The years lived in a group by those who die in it.
double years_before_death(double rate, int index, double width) {
  // Most deaths of the youngest group come in the first weeks of life.
  if (index == 0) return 0.07 + 0.07 * width;
  // Greville's rule, for a risk that rises by 8.5% with each year of age.
  return std::max(width / 5, width / 2 - width * width / 12 * (rate - 0.085));
}

Passage passage_through(std::span<const double> rates, int index, AgeGrid grid) {
  const double rate = rates[index];
  if (index + 1 == static_cast<int>(rates.size())) return {0, 1 / std::max(rate, least_open_death_rate)};
  const double width = grid.width;
  const double before_death = years_before_death(rate, index, width);
  if (rate * before_death >= 1) return {0, 1 / rate};
  const double years = width / (1 + (width - before_death) * rate);
  return {1 - years * rate, years};
}

}  // namespace

CohortTable years_lived(const CohortTable& death_rates) {
  CohortTable lived(death_rates.grid());
  for (const Sex sex : sexes) {
    double alive = 1;
    for (int index = 0; index < lived.ages(); ++index) {
      const Passage passage = passage_through(death_rates.of(sex), index, lived.grid());
      lived(sex, index) = alive * passage.years;
      alive *= passage.survives;
    }
  }
  return lived;
}

double life_expectancy(std::span<const double> death_rates, AgeGrid grid) {
  double alive = 1;
  double years = 0;
  for (int index = 0; index < static_cast<int>(death_rates.size()); ++index) {
    const Passage passage = passage_through(death_rates, index, grid);
    years += alive * passage.years;
    alive *= passage.survives;
  }
  return years;
}

double life_expectancy(const CohortTable& death_rates, Sex sex) {
  if (sex != Sex::both) return life_expectancy(death_rates.of(sex), death_rates.grid());
  const double girls = NewbornRates{}.female_share;
  return girls * life_expectancy(death_rates, Sex::female) +
         (1 - girls) * life_expectancy(death_rates, Sex::male);
}

void set_survival(StepRates& rates, const CohortTable& death_rates) {
  const AgeGrid grid = death_rates.grid();
  const int open = death_rates.ages() - 1;
  CohortTable survival(grid);
  for (const Sex sex : sexes) {
    Passage here = passage_through(death_rates.of(sex), 0, grid);
    rates.newborn.survival[static_cast<std::size_t>(sex)] = here.years / grid.width;
    for (int index = 0; index < open; ++index) {
      const Passage next = passage_through(death_rates.of(sex), index + 1, grid);
      const double years_next = here.survives * next.years;
      survival(sex, index) = years_next / (index + 1 < open ? here.years : here.years + years_next);
      here = next;
    }
    survival(sex, open) = survival(sex, open - 1);
  }
  rates.survival = share(std::move(survival));
}

StepRates natural_change(std::span<const double> birth_rates, const CohortTable& death_rates) {
  StepRates rates;
  set_survival(rates, death_rates);
  rates.fertility.assign(birth_rates.begin(), birth_rates.end());
  for (double& births : rates.fertility) births *= death_rates.grid().width;
  return rates;
}

double children_per_woman(std::span<const double> birth_rates, AgeGrid grid) {
  return grid.width * sum_of(birth_rates);
}

void average_with_next_group(std::span<double> rates) {
  for (std::size_t group = 0; group + 1 < rates.size(); ++group)
    rates[group] = (rates[group] + rates[group + 1]) / 2;
}

}  // namespace popcast
