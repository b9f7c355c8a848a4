#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "popcast/reports/age_summary.hpp"
#include "popcast/reports/place_summary.hpp"
#include "popcast/reports/planning_summary.hpp"

namespace popcast {

/// A baseline, with what was last worked out from it, so that an edit recomputes only what it touches.
class FittedState {
 public:
  FittedState(const Method& method, const Dataset& data, const Dataset& national, const FitRequest& request,
              const std::string& match)
      : baseline_(method, data, national, request, match), unchanged_(baseline_, {}) {}

  const Baseline& baseline() const { return baseline_; }

  /// Valid until the next call with another scenario.
  const Outcome& outcome(const Scenario& scenario);

  PlaceSummary place(const Scenario& scenario, const Region& region);
  AgeSummary ages(const Scenario& scenario, const Region& region, const std::vector<AgeRange>& bands,
                  bool five_year_groups = false);

  PlanningSummary planning(const Scenario& scenario, const Region& region, const Enrolment& enrolment) {
    return summarise_planning(unchanged_, outcome(scenario), region, enrolment);
  }

 private:
  struct Remembered {
    std::optional<PlacePast> past;
    std::optional<CohortsByYear> cohorts;
  };
  Remembered& remembered(const Region& region);

  Baseline baseline_;
  Outcome unchanged_;
  std::unique_ptr<Outcome> latest_;
  std::map<std::vector<AreaCode>, Remembered> regions_;
};

}  // namespace popcast
