#include "popcast/projection/scenario/county_plan.hpp"

#include <cmath>

namespace popcast {
namespace {

void edit_fertility(const CountyPlan& plan, int step, std::vector<double>& fertility) {
  if (plan.steps[step].uses_age_rates && !plan.fertility_factor.empty()) {
    fertility.resize(plan.fertility_factor.ages());
    for (int age = 0; age < plan.fertility_factor.ages(); ++age) {
      fertility[age] =
          fertility[age] * plan.fertility_factor(Sex::female, age) + plan.fertility_added(Sex::female, age);
    }
  }
  for (double& rate : fertility) rate *= plan.steps[step].fertility_factor;
}

}  // namespace

void edit_death_rates(const CountyPlan& plan, CohortTable& survival, NewbornRates& newborn) {
  if (plan.hazard_factor.empty()) return;
  for (const Sex sex : sexes) {
    for (int age = 0; age < survival.ages(); ++age) {
      const double factor = plan.hazard_factor(sex, age);
      if (factor != 1) survival(sex, age) = std::pow(survival(sex, age), factor);
    }
    double& born = newborn.survival[static_cast<std::size_t>(sex)];
    born = std::pow(born, plan.hazard_factor(sex, 0));
  }
}

const StepRates& EditedRates::at(int step, const StepRates& own) {
  if (plan_->steps.empty()) return own;
  rates_ = own;
  edit_fertility(*plan_, step, rates_.fertility);
  edit_survival(plan_->steps[step], own);
  edit_migration(plan_->steps[step], own);
  return rates_;
}

void EditedRates::edit_survival(const StepPlan& step, const StepRates& own) {
  const bool by_age = step.uses_age_rates && !plan_->hazard_factor.empty();
  if (!by_age && step.added_life_years == 0) return;
  const bool as_before = survival_source_ == own.survival.get() && newborn_source_ == own.newborn.survival &&
                         years_added_ == step.added_life_years && by_age_ == by_age;
  if (!as_before) {
    *survival_ = *own.survival;
    if (by_age) edit_death_rates(*plan_, *survival_, rates_.newborn);
    if (step.added_life_years != 0) shift_.add_years(step.added_life_years, *survival_, rates_.newborn);
    survival_source_ = own.survival.get();
    newborn_source_ = own.newborn.survival;
    newborn_survival_ = rates_.newborn.survival;
    years_added_ = step.added_life_years;
    by_age_ = by_age;
  }
  rates_.survival = survival_;
  rates_.newborn.survival = newborn_survival_;
}

void EditedRates::edit_migration(const StepPlan& step, const StepRates& own) {
  if (step.open_part < 1) {
    const auto slowed = [&](const SharedTable& table) {
      return table && step.open_part > 0 ? share(*table * step.open_part) : nullptr;
    };
    rates_.migration_rate = slowed(own.migration_rate);
    rates_.migrants = slowed(own.migrants);
    for (double& rate : rates_.newborn.migration_rate) rate *= step.open_part;
  }
  if (!step.uses_age_rates || plan_->migration_added.empty()) return;
  CohortTable rate = plan_->migration_added * step.open_part;
  if (rates_.migration_rate) rate += *rates_.migration_rate;
  for (double& cell : rate.cells()) cell = std::max(cell, -1.0);
  rates_.migration_rate = share(std::move(rate));
}

}  // namespace popcast
