#pragma once

#include <array>
#include <memory>
#include <vector>

#include "popcast/demography/survival_shift.hpp"
#include "popcast/methods/model.hpp"
#include "popcast/projection/scenario/mover_ages.hpp"
#include "popcast/projection/scenario/scenario.hpp"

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
  double unset_fertility_factor = 1;  ///< A further one, for the ages whose own rate is not set.
  double added_life_years = 0;
  double open_part = 1;  ///< The part of the step in which the method's own migration goes on.
  double past_part = 0;  ///< The part in which a past period's does. In the rest nobody moves.
  std::vector<PlannedMove> moves;
  std::vector<PlannedMove> held_changes;  ///< They last from this step on.
  double recounted = 0;  ///< The correction for towns' own counts that stands at the end of the step.
  bool uses_age_rates = false;

  double moving_part() const { return open_part + past_part; }
  bool operator==(const StepPlan&) const = default;
};

/// Rates set by age: the method's own times `factor`, plus `added` (per person and step).
struct AgeRates {
  CohortTable is_set;  ///< 1 or 0.
  CohortTable factor;
  CohortTable added;

  bool empty() const { return is_set.empty(); }
  bool operator==(const AgeRates&) const = default;
};

/// Factors on the force of mortality of each cohort over a step, by its age at the start.
struct HazardFactors {
  CohortTable cohorts;
  std::array<double, 2> newborn{1, 1};

  bool operator==(const HazardFactors&) const = default;
};

/// What the life table makes of multiplying `death_rates` by `factors`: a cohort lives through two ages in a
/// step.
HazardFactors hazard_factors(const CohortTable& death_rates, const CohortTable& factors);

/// A past period's migration, for one step. Without tables, the method's own ages stand in.
struct PastMigration {
  double net = 0;
  CohortTable departure_rates;  ///< Net losses per survivor, by age at the start. Not above zero.
  CohortTable arrivals;         ///< Net gains as people, by age at the end.

  bool operator==(const PastMigration&) const = default;
};

/// What a scenario does to one county, step by step. An empty table changes nothing.
struct CountyPlan {
  std::vector<StepPlan> steps;  ///< Empty if the scenario leaves the county alone.
  AgeRates fertility;
  AgeRates mortality;
  AgeRates migration;
  HazardFactors hazard_factors;  ///< They follow from `mortality`.
  PastMigration past;

  AgeRates& by_age(RateKind rate) {
    return rate == RateKind::fertility ? fertility : rate == RateKind::mortality ? mortality : migration;
  }
  /// The births per woman at one age under the plan, given the method's own.
  double birth_rate(int step, int age, double own) const;
  bool operator==(const CountyPlan&) const = default;
};

/// Applies a county's plan to one population's rates, step after step, reusing its tables.
class EditedRates {
 public:
  EditedRates(const CountyPlan& plan, const CountyModel& county, const PopulationModel& population);

  /// Valid until the next call.
  const StepRates& at(int step);
  /// In the rates that `at` last gave, replaces those of migration by the people whom they move among
  /// `residents` and their `births`. The plan must have its steps.
  void count_movers(const CohortTable& residents, double births);

 private:
  void edit_fertility(int step);
  void edit_survival(const StepPlan& step, const StepRates& own);
  void edit_migration(const StepPlan& step, const StepRates& own);

  const CountyPlan* plan_;
  const PopulationModel* population_;
  double part_of_county_ = 1;  ///< By which it takes a past period's arrivals.
  StepRates rates_;
  std::shared_ptr<CohortTable> migrants_;
  SurvivalShift shift_;
  std::shared_ptr<CohortTable> survival_ = std::make_shared<CohortTable>();
  /// What `survival_` was made from: most methods keep one table for every step.
  const CohortTable* survival_source_ = nullptr;
  std::array<double, 2> newborn_source_{};
  std::array<double, 2> newborn_survival_{};
  double years_added_ = 0;
  bool by_age_ = false;
};

}  // namespace popcast
