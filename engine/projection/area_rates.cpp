#include "popcast/projection/area_rates.hpp"

#include <cmath>

#include "popcast/projection/scenario/county_plan.hpp"

namespace popcast {

const CountyPlan& AreaRates::plan_of(int county) const {
  static const CountyPlan none;
  return plans_.empty() ? none : plans_[county];
}

double AreaRates::children_per_woman(int step) const {
  std::vector<FertilityExposure> sums(baseline_->model().grid.index_of(60));
  for (const int county : counties_) {
    const CountyPlan& plan = plan_of(county);
    const double factor = plan.steps.empty() ? 1 : plan.steps[step].fertility_factor;
    const bool by_age = !plan.fertility_factor.empty() && plan.steps[step].uses_age_rates;
    const std::vector<FertilityExposure>& own = baseline_->fertility_exposure(county, step);
    for (int age = 0; age < static_cast<int>(sums.size()); ++age) {
      sums[age].women += own[age].women;
      sums[age].births += factor * (by_age ? own[age].births * plan.fertility_factor(Sex::female, age) +
                                                 own[age].residents * plan.fertility_added(Sex::female, age)
                                           : own[age].births);
    }
  }
  double children = 0;
  for (const FertilityExposure& group : sums) children += group.births / group.women;
  return children;
}

std::vector<double> AreaRates::life_expectancies() const {
  std::vector<double> years(baseline_->model().step_count);
  double people = 0;
  for (const int county : counties_) {
    const CountyPlan& plan = plan_of(county);
    for (const PopulationModel& population : baseline_->model().counties[county].populations) {
      const double weight = population.launch.total() + 1e-9;
      people += weight;
      double own = 0;
      for (std::size_t step = 0; step < years.size(); ++step) {
        const StepRates& rates = population.steps[step];
        const bool by_age = !plan.hazard_factor.empty() && plan.steps[step].uses_age_rates;
        if (step == 0 || by_age || rates.survival != population.steps[step - 1].survival) {
          NewbornRates newborn = rates.newborn;
          CohortTable edited = by_age ? *rates.survival : CohortTable();
          if (by_age) edit_death_rates(plan, edited, newborn);
          own = 0;
          for (const Sex sex : sexes)
            own += implied_life_expectancy(by_age ? edited : *rates.survival, newborn, sex) / 2;
        }
        years[step] += weight * (own + (plan.steps.empty() ? 0 : plan.steps[step].added_life_years));
      }
    }
  }
  for (double& mean : years) mean /= people;
  return years;
}

AreaRates::ByAge AreaRates::by_age(int step) const {
  const CohortTable zeros(baseline_->model().grid);
  ByAge sums{zeros, zeros, zeros, zeros, zeros, zeros};
  const int open = zeros.ages() - 1;
  for (const int county : counties_) {
    const CountyPath& path = *baseline_->projection().counties[county];
    const CountyModel& model = baseline_->model().counties[county];
    for (const PopulationModel& population : model.populations) {
      EditedRates edited(plan_of(county));
      const StepRates& rates = edited.at(step, population.steps[step]);
      for (const Sex sex : sexes) {
        for (int age = 0; age <= open; ++age) {
          const auto [people, residents] = people_in_cell(model, path, population, step, sex, age);
          const double survivors = residents * (*rates.survival)(sex, age);
          sums.people(sex, age) += people;
          sums.residents(sex, age) += residents;
          sums.survivors(sex, age) += survivors;
          sums.hazard(sex, age) -= residents * std::log(std::max((*rates.survival)(sex, age), 1e-9));
          if (sex == Sex::female && age < static_cast<int>(rates.fertility.size()))
            sums.births(sex, age) += residents * rates.fertility[age];
          if (rates.migration_rate) sums.movers(sex, age) += survivors * (*rates.migration_rate)(sex, age);
          // Movers are counted by their age at the end, where the two oldest groups have become one.
          if (rates.migrants)
            sums.movers(sex, age) +=
                (*rates.migrants)(sex, std::min(age + 1, open)) * (age + 1 >= open ? 0.5 : 1);
        }
      }
    }
  }
  return sums;
}

double AreaRates::ByAge::per_1000(RateKind rate, Sex sex, AgeRange ages) const {
  const CohortTable& events = rate == RateKind::fertility   ? births
                              : rate == RateKind::mortality ? hazard
                                                            : movers;
  const double exposed =
      (rate == RateKind::mortality ? residents : people).total(sex, ages) * people.grid().width;
  return exposed > 1e-6 ? 1000 * events.total(sex, ages) / exposed : 0;
}

}  // namespace popcast
