#include "popcast/api/fitted_state.hpp"

namespace popcast {

const Outcome& FittedState::outcome(const Scenario& scenario) {
  if (scenario.changes.empty()) return unchanged_;
  if (!latest_ || latest_->scenario().changes != scenario.changes)
    latest_ = std::make_unique<Outcome>(baseline_, scenario, latest_.get());
  return *latest_;
}

FittedState::Remembered& FittedState::remembered(const Region& region) {
  constexpr std::size_t most_regions = 16;
  if (regions_.size() >= most_regions && !regions_.contains(region.areas())) regions_.clear();
  return regions_[region.areas()];
}

PlaceSummary FittedState::place(const Scenario& scenario, const Region& region) {
  auto& past = remembered(region).past;
  if (!past) past = place_past(unchanged_, region);
  return summarise_place(unchanged_, outcome(scenario), region, *past);
}

AgeSummary FittedState::ages(const Scenario& scenario, const Region& region,
                             const std::vector<AgeRange>& bands, bool five_year_groups) {
  auto& cohorts = remembered(region).cohorts;
  if (!cohorts) {
    CohortsByYear all = past_cohorts(baseline_, region);
    all.merge(projected_cohorts(unchanged_, region));
    cohorts = std::move(all);
  }
  const CohortsByYear changed =
      scenario.changes.empty() ? CohortsByYear{} : projected_cohorts(outcome(scenario), region);
  return summarise_ages(baseline_, region, *cohorts, changed, bands, five_year_groups);
}

}  // namespace popcast
