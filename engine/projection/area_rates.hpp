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

  /// Births, deaths or net movers per person and year in each group, by age at the start of the step.
  struct ByAge {
    CohortTable people;
    CohortTable residents;  ///< Less the held people.
    CohortTable survivors;
    CohortTable births;
    CohortTable hazard;  ///< Residents times their force of mortality over the step.
    CohortTable movers;

    double per_1000(RateKind rate, Sex sex, AgeRange ages) const;
  };
  ByAge by_age(int step) const;

 private:
  const CountyPlan& plan_of(int county) const;

  const Baseline* baseline_;
  std::span<const int> counties_;
  std::span<const CountyPlan> plans_;
};

}  // namespace popcast
