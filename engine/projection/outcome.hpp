#pragma once

#include <map>
#include <vector>

#include "popcast/projection/scenario/plan.hpp"
#include "popcast/projection/town_cohorts.hpp"

namespace popcast {

/// A baseline under a scenario: the one source of every figure that is shown or printed. Whole people are
/// rounded here, so that parts sum to their totals and every view agrees.
class Outcome {
 public:
  /// Counties whose plan is the same as in `earlier` are taken from it instead of being projected again.
  Outcome(const Baseline& baseline, const Scenario& scenario, const Outcome* earlier = nullptr);

  const Baseline& baseline() const { return *baseline_; }
  const Scenario& scenario() const { return scenario_; }
  const Plan& plan() const { return plan_; }
  const Projection& projection() const { return projection_; }
  const std::vector<int>& years() const { return projection_.years; }

  /// Each county's total in the year of this index.
  const std::vector<double>& county_totals(int index, Precision precision) const;
  /// A county's people by age and sex in the year of this index.
  const CohortTable& county_cohorts(int index, int county, Precision precision) const;
  /// Each county's flows in one step. They balance its totals.
  std::vector<Components> county_components(int step, Precision precision) const;

  /// A county's towns, by the index of the year and then of the town.
  struct Towns {
    std::vector<double> county_shared;  ///< The county's total without people who came for one town.
    std::vector<std::vector<double>> exact;
    std::vector<std::vector<double>> whole;
    Notes notes;

    const std::vector<double>& at(int index, Precision precision) const {
      return (precision == Precision::exact ? exact : whole)[index];
    }
  };
  const Towns& towns(int county) const;

  /// The total of a state, county or town in each year.
  std::vector<double> totals_of(const AreaCode& area, Precision precision) const;

  /// Its people by age and sex, on the model's grid, in the year of this index. A county's towns add up to
  /// it.
  CohortTable cohorts_of(const AreaCode& area, int index, Precision precision) const;
  /// The same for each year.
  std::vector<CohortTable> cohorts_of(const AreaCode& area, Precision precision) const;

  /// The same for one of a county's towns, by its index.
  CohortTable town_cohorts(int index, int county, int town, Precision precision) const;
  /// All of a county's towns, with a five-year method's groups divided into single ages.
  std::vector<CohortTable> towns_by_single_age(int index, int county, Precision precision) const;

  /// Those of the inputs, the fit, the scenario, the counties and the check of plausibility; a town's are
  /// with `towns`.
  Notes notes(Results results = Results::population) const;
  const Notes& input_notes(Results results = Results::population) const {
    return baseline_->input_notes(plan_reads_, results);
  }

  /// The projection with each race's own path in it.
  Projection with_groups() const;

 private:
  /// A county's towns by age, by the index of the year. A year is empty until it is asked for.
  struct TownCohorts {
    NewcomerCohorts newcomers;
    std::vector<Matrix> exact;
    std::vector<Matrix> whole;
  };
  const Matrix& town_cohorts(int index, int county, Precision precision) const;

  const Baseline* baseline_;
  Scenario scenario_;
  ReadLog plan_reads_;
  Plan plan_;
  Projection projection_;
  std::vector<std::vector<double>> exact_totals_;
  std::vector<std::vector<double>> whole_totals_;
  // Worked out when first asked for.
  mutable std::map<int, std::vector<CohortTable>> whole_cohorts_;
  mutable std::map<int, Towns> towns_;
  mutable std::map<int, TownCohorts> town_cohorts_;
};

}  // namespace popcast
