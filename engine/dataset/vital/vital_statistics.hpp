#pragma once

#include <memory>
#include <vector>

#include "popcast/dataset/history/history.hpp"
#include "popcast/dataset/yearly_totals.hpp"
#include "popcast/demography/cohort_step.hpp"

namespace popcast {

/// Births and deaths by age for any county or state and year. Observed figures are used where they exist.
/// Otherwise the state's age pattern (else the nation's) is scaled to the area's real total, or taken as
/// it is where there is no total; each such stand-in is noted with its rule. The records behind every
/// figure that it hands out are marked as read.
class VitalStatistics {
 public:
  VitalStatistics(const Evidence& evidence, const History& history, Notes& notes);

  /// One year's births by the mother's age group.
  std::vector<double> births(const AreaCode& area, int year, AgeGrid grid) const;
  /// One year's deaths by age and sex.
  CohortTable deaths(const AreaCode& area, int year, AgeGrid grid) const;

  /// Births per woman and year, pooled over `first` to `last`.
  std::vector<double> birth_rates(const AreaCode& area, int first, int last, AgeGrid grid) const;
  /// Deaths per person and year, pooled over `first` to `last`. An empty cell takes the pattern's rate.
  CohortTable death_rates(const AreaCode& area, int first, int last, AgeGrid grid) const;

  /// A step with no migration, from those pooled rates and their life table.
  StepRates natural_rates(const AreaCode& area, int first, int last, AgeGrid grid) const;

 private:
  class Flow;
  std::shared_ptr<Flow> births_;
  std::shared_ptr<Flow> deaths_;
};

}  // namespace popcast
