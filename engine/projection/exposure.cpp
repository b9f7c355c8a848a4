#include "popcast/projection/exposure.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/methods/common/runner.hpp"

namespace popcast {

bool undo_averaging(std::vector<double>& fertility, Mothers mothers, AgeGrid grid) {
  const bool follows_cohort = mothers == Mothers::at_start || mothers == Mothers::present_and_half_of_deaths;
  if (grid.width == 1 || !follows_cohort) return false;
  std::vector<double> by_age = fertility;
  for (int age = static_cast<int>(by_age.size()) - 2; age >= 0; --age) {
    const double rate = 2 * fertility[age] - by_age[age + 1];
    if (rate < -1e-9) return false;
    by_age[age] = rate > 1e-12 ? rate : 0;
  }
  fertility = std::move(by_age);
  return true;
}

double hazard_of(double survival) {
  return -std::log(std::max(survival, 1e-9));
}

CellPeople people_in_cell(const CountyModel& county, const CountyPath& path,
                          const PopulationModel& population, int step, Sex sex, int age) {
  const double at_launch = path.everyone.cohorts.front()(sex, age);
  const double part = at_launch > 0 ? population.launch(sex, age) / at_launch
                                    : 1.0 / static_cast<double>(county.populations.size());
  // Never quite zero, so that an empty age still counts at its rate.
  const double people = part * (path.everyone.cohorts[step](sex, age) + 1e-12);
  const CohortTable* held = held_at(population, step);
  return {people, held != nullptr ? std::max(0.0, people - (*held)(sex, age)) : people};
}

std::vector<std::vector<FertilityExposure>> fertility_exposures(const CountyModel& county,
                                                                const CountyPath& path) {
  const int ages = path.everyone.cohorts.front().grid().index_of(60);
  std::vector by_step(path.everyone.components.size(), std::vector<FertilityExposure>(ages));
  for (const PopulationModel& population : county.populations) {
    for (int step = 0; step < static_cast<int>(by_step.size()); ++step) {
      std::vector<double> fertility = population.steps[step].fertility;
      undo_averaging(fertility, population.steps[step].mothers, population.launch.grid());
      for (int age = 0; age < ages; ++age) {
        const CellPeople women = people_in_cell(county, path, population, step, Sex::female, age);
        FertilityExposure& sum = by_step[step][age];
        sum.women += women.everyone;
        sum.residents += women.residents;
        if (age < static_cast<int>(fertility.size())) sum.births += fertility[age] * women.residents;
      }
    }
  }
  return by_step;
}

}  // namespace popcast
