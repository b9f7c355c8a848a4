#pragma once

#include "analysis/county_plan.hpp"
#include "demography/survival_shift.hpp"

namespace popcast {

/// Applies a county's plan to one population's rates, step after step, reusing its tables.
class EditedRates {
 public:
  explicit EditedRates(const CountyPlan& plan) : plan_(&plan) {}

  /// Valid until the next call.
  const StepRates& at(int step, const StepRates& own);

 private:
  void edit_survival(const StepPlan& step, const StepRates& own);
  void edit_migration(const StepPlan& step, const StepRates& own);

  const CountyPlan* plan_;
  StepRates rates_;
  SurvivalShift shift_;
  std::shared_ptr<CohortTable> survival_ = std::make_shared<CohortTable>();
  /// What `survival_` was made from: most methods keep one table for every step.
  const CohortTable* survival_source_ = nullptr;
  std::array<double, 2> newborn_source_{};
  std::array<double, 2> newborn_survival_{};
  double years_added_ = 0;
  bool by_age_ = false;
};

/// Applies the plan's death rates by age, though not its added years of life.
void edit_death_rates(const CountyPlan& plan, CohortTable& survival, NewbornRates& newborn);

}  // namespace popcast
