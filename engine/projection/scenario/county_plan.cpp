#include "popcast/projection/scenario/county_plan.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/demography/life_table.hpp"
#include "popcast/demography/net_movers.hpp"
#include "popcast/projection/exposure.hpp"

namespace popcast {
namespace {

void multiply_hazards(const HazardFactors& factors, CohortTable& survival, NewbornRates& newborn) {
  for (const Sex sex : sexes) {
    for (int age = 0; age < survival.ages(); ++age) {
      const double factor = factors.cohorts(sex, age);
      if (factor != 1) survival(sex, age) = std::pow(survival(sex, age), factor);
    }
    const auto row = static_cast<std::size_t>(sex);
    newborn.survival[row] = std::pow(newborn.survival[row], factors.newborn[row]);
  }
}

SharedTable plus_scaled(const SharedTable& table, const CohortTable& other, double factor) {
  CohortTable sum = other * factor;
  if (table) sum += *table;
  return share(std::move(sum));
}

}  // namespace

HazardFactors hazard_factors(const CohortTable& death_rates, const CohortTable& factors) {
  StepRates before;
  StepRates after;
  set_survival(before, death_rates);
  set_survival(after, death_rates * factors);
  const auto ratio = [](double edited, double own) {
    return own < 1 ? hazard_of(edited) / hazard_of(own) : 1;
  };
  HazardFactors found{factors};
  for (const Sex sex : sexes) {
    for (int age = 0; age < factors.ages(); ++age)
      found.cohorts(sex, age) = ratio((*after.survival)(sex, age), (*before.survival)(sex, age));
    const auto row = static_cast<std::size_t>(sex);
    found.newborn[row] = ratio(after.newborn.survival[row], before.newborn.survival[row]);
  }
  return found;
}

double CountyPlan::birth_rate(int step, int age, double own) const {
  const StepPlan& edits = steps[step];
  const bool is_set = edits.uses_age_rates && !fertility.empty() && fertility.is_set(Sex::female, age) != 0;
  return edits.fertility_factor *
         (is_set ? own * fertility.factor(Sex::female, age) + fertility.added(Sex::female, age)
                 : own * edits.unset_fertility_factor);
}

EditedRates::EditedRates(const CountyPlan& plan, const CountyModel& county, const PopulationModel& population)
    : plan_(&plan), population_(&population) {
  if (plan.past.arrivals.empty()) return;
  double everyone = 0;
  for (const PopulationModel& each : county.populations) everyone += each.launch.total();
  part_of_county_ = everyone > 0 ? population.launch.total() / everyone
                                 : 1.0 / static_cast<double>(county.populations.size());
}

const StepRates& EditedRates::at(int step) {
  const StepRates& own = population_->steps[step];
  if (plan_->steps.empty()) return own;
  rates_ = own;
  edit_fertility(step);
  edit_survival(plan_->steps[step], own);
  edit_migration(plan_->steps[step], own);
  return rates_;
}

void EditedRates::count_movers(const CohortTable& residents, double births) {
  if (!rates_.migration_rate) return;
  if (!migrants_) migrants_ = std::make_shared<CohortTable>(residents.grid());
  count_net_movers(residents, births, rates_, *migrants_);
  rates_.migration_rate = nullptr;
  rates_.newborn.migration_rate = {};
  rates_.migrants = migrants_;
}

void EditedRates::edit_fertility(int step) {
  const StepPlan& edits = plan_->steps[step];
  std::vector<double>& fertility = rates_.fertility;
  if (!edits.uses_age_rates || plan_->fertility.empty()) {
    const double factor = edits.fertility_factor * edits.unset_fertility_factor;
    if (factor == 1) return;
    for (double& rate : fertility) rate *= factor;
    return;
  }
  const AgeGrid grid = population_->launch.grid();
  fertility.resize(grid.size());
  const bool was_averaged = undo_averaging(fertility, rates_.mothers, grid);
  for (int age = 0; age < grid.size(); ++age) fertility[age] = plan_->birth_rate(step, age, fertility[age]);
  if (was_averaged) average_with_next_group(fertility);
}

void EditedRates::edit_survival(const StepPlan& step, const StepRates& own) {
  const bool by_age = step.uses_age_rates && !plan_->mortality.empty();
  if (!by_age && step.added_life_years == 0) return;
  const bool as_before = survival_source_ == own.survival.get() && newborn_source_ == own.newborn.survival &&
                         years_added_ == step.added_life_years && by_age_ == by_age;
  if (!as_before) {
    *survival_ = *own.survival;
    if (step.added_life_years != 0) shift_.add_years(step.added_life_years, *survival_, rates_.newborn);
    if (by_age) multiply_hazards(plan_->hazard_factors, *survival_, rates_.newborn);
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
  const bool has_past_ages = step.past_part > 0 && !plan_->past.arrivals.empty();
  if (const double own_part = has_past_ages ? step.open_part : step.moving_part(); own_part < 1) {
    const auto slowed = [&](const SharedTable& table) {
      return table && own_part > 0 ? share(*table * own_part) : nullptr;
    };
    rates_.migration_rate = slowed(own.migration_rate);
    rates_.migrants = slowed(own.migrants);
    for (double& rate : rates_.newborn.migration_rate) rate *= own_part;
  }
  if (has_past_ages) {
    rates_.migration_rate = plus_scaled(rates_.migration_rate, plan_->past.departure_rates, step.past_part);
    rates_.migrants = plus_scaled(rates_.migrants, plan_->past.arrivals, step.past_part * part_of_county_);
  }
  if (step.uses_age_rates && !plan_->migration.empty())
    rates_.migration_rate = plus_scaled(rates_.migration_rate, plan_->migration.added, step.moving_part());
}

}  // namespace popcast
