#pragma once

#include "popcast/planning/planning.hpp"
#include "popcast/projection/region.hpp"
#include "popcast/reports/requests.hpp"

// wasm/types.ts documents each field, under `Planning`.
namespace popcast {

struct PlanningYear {
  int year = 0;
  double population = 0;
  Figures figures;
  double household_size = unknown;
  double vacancy_percent = unknown;
  double participation_percent = unknown;
  Enrolment enrolment = {};
};

struct PlanningSummary {
  std::vector<PlanningYear> years;  ///< From the last known one.
  std::vector<PlanningYear> baseline;
  Figures change;
  double homes_per_year = unknown;
  YearSeries homes_by_step;
  std::optional<Permits> permits;
  Notes notes;
};

/// Today's pupils of each band, in step with the children of those ages.
class CarriedEnrolment {
 public:
  /// Throws unless each band is the school ages or one of their stages, and has children today.
  CarriedEnrolment(const Enrolment& today, const Figures& children_today);
  /// In a place, or a part of it, with these children.
  Enrolment with(const Figures& children, Precision precision) const;

 private:
  std::map<std::string, std::pair<Figure, double>> per_child_;
};

PlanningSummary summarise_planning(const Outcome& unchanged, const Outcome& outcome, const Region& region,
                                   const Enrolment& enrolment);

}  // namespace popcast
