#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "popcast/demography/survival_shift.hpp"
#include "popcast/projection/scenario/mover_ages.hpp"

namespace popcast {

struct PlannedMove {
  double people = 0;
  std::shared_ptr<const MoverAges> ages;
  int town = -1;  ///< The index of the town that they come for, if any.

  bool operator==(const PlannedMove& other) const {
    return people == other.people && town == other.town && *ages == *other.ages;
  }
};

struct StepPlan {
  double fertility_factor = 1;
  double added_life_years = 0;
  double open_part = 1;  ///< The part of the step in which the method's own migration goes on.
  /// For `fixed_part` of the step, net migration is `fixed_per_step` instead of the method's own.
  double fixed_part = 0;
  double fixed_per_step = 0;
  std::vector<PlannedMove> moves;
  std::vector<PlannedMove> held_changes;  ///< They last from this step on.
  bool uses_age_rates = false;

  bool operator==(const StepPlan&) const = default;
};

/// What a scenario does to one county, step by step. An empty table changes nothing.
struct CountyPlan {
  std::vector<StepPlan> steps;  ///< Empty if the scenario leaves the county alone.
  CohortTable fertility_factor;
  CohortTable fertility_added;  ///< Births per woman and step, where there was no rate to multiply.
  CohortTable hazard_factor;
  CohortTable migration_added;  ///< Movers per survivor and step.

  bool operator==(const CountyPlan&) const = default;
};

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
