#include "popcast/projection/town_cohorts.hpp"

#include <algorithm>

#include "popcast/projection/county_path.hpp"

namespace popcast {

NewcomerCohorts newcomer_cohorts(const Baseline& baseline, const Plan& plan, int county) {
  // Those who come from the county's other towns are followed as if they came from outside it.
  CountyPlan moves = plan.counties[county];
  const std::vector<StepPlan>& local = plan.towns[county].moves_within;
  NewcomerCohorts newcomers;
  for (std::size_t step = 0; step < moves.steps.size(); ++step) {
    moves.steps[step].recounted = 0;
    for (const auto list : {&StepPlan::moves, &StepPlan::held_changes}) {
      std::vector<PlannedMove>& planned = moves.steps[step].*list;
      if (!local.empty()) {
        for (const PlannedMove& move : local[step].*list) planned.push_back(move);
      }
      for (const PlannedMove& move : planned) {
        if (move.town >= 0) newcomers.try_emplace(move.town);
      }
    }
  }
  if (newcomers.empty()) return newcomers;

  const CountyModel& model = baseline.model().counties[county];
  std::vector<CohortTable> without = project_county(model, moves).everyone.cohorts;
  for (auto& [town, gain] : newcomers) {
    for (StepPlan& step : moves.steps) {
      for (auto* planned : {&step.moves, &step.held_changes})
        std::erase_if(*planned, [town = town](const PlannedMove& move) { return move.town == town; });
    }
    gain = std::move(without);
    without = project_county(model, moves).everyone.cohorts;
    for (std::size_t index = 0; index < gain.size(); ++index) gain[index] -= without[index];
  }
  return newcomers;
}

Matrix divide_ages_with_newcomers(const CohortTable& county, int year, const std::vector<double>& totals,
                                  const std::vector<AgeProfile>& profiles, const NewcomerCohorts& newcomers,
                                  int index) {
  CohortTable others = county;
  std::vector<double> other_totals = totals;
  for (const auto& [town, gain] : newcomers) {
    others -= gain[index];
    other_totals[town] = std::max(0.0, totals[town] - gain[index].total());
  }
  for (double& people : others.cells()) people = std::max(0.0, people);
  Matrix towns = divide_ages(others, year, other_totals, profiles, tuned_town_ages());
  if (newcomers.empty()) return towns;

  // Where more of an age leave than the town has, raking takes the rest from its other ages.
  for (const auto& [town, gain] : newcomers) {
    for (std::size_t cell = 0; cell < towns[town].size(); ++cell)
      towns[town][cell] = std::max(0.0, towns[town][cell] + gain[index].cells()[cell]);
  }
  rake(towns, totals, county.cells());
  return towns;
}

}  // namespace popcast
