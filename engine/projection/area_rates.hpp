#pragma once

#include <span>
#include <vector>

#include "popcast/projection/baseline.hpp"
#include "popcast/projection/scenario/county_plan.hpp"
#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

/// The rates of several counties together, under their plans. Rates are weighted by the baseline's people,
/// held people included, so that they can stand beside the rates of past years.
class AreaRates {
 public:
  /// `plans` has one for each county of the model, or none.
  AreaRates(const Baseline& baseline, std::span<const int> counties, std::span<const CountyPlan> plans = {})
      : baseline_(&baseline), counties_(counties), plans_(plans) {}

  double children_per_woman(int step) const;
  /// For each step, the mean of the two sexes.
  std::vector<double> life_expectancies() const;

  /// One step's births, deaths or net movers by age, as the data would count them. Births and deaths go by
  /// the age at which they happen, so the youngest group has the deaths of infants. Movers go by their age at
  /// the start of the step.
  struct ByAge {
    CohortTable events;
    CohortTable person_years;
    CohortTable exposure;  ///< The events that one unit of `AgeRates::added` would bring.

    double per_1000(Sex sex, AgeRange ages) const;
  };
  ByAge by_age(int step, RateKind rate) const;

  /// Deaths per person and year, before any rate set by age.
  CohortTable unset_death_rates(int step) const;

 private:
  const CountyPlan& plan_of(int county) const;
  ByAge events_by_age(int step, RateKind rate, bool with_set_deaths) const;

  const Baseline* baseline_;
  std::span<const int> counties_;
  std::span<const CountyPlan> plans_;
};

}  // namespace popcast
