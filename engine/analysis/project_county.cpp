#include "analysis/project_county.hpp"

#include "analysis/edited_rates.hpp"
#include "methods/runner.hpp"

namespace popcast {
namespace {

/// Smaller shortfalls are rounding noise, or too small to show in any table.
constexpr double noticeable_shortfall = 0.5;

/// One population of a county on its way through a plan.
struct Walker {
  const PopulationModel* model;
  Runner runner;
  EditedRates rates;
  CohortTable added_held;
  Components flows;
  double weight = 1;  ///< Its part of the county, by which it takes movers.
};

void weigh(std::vector<Walker>& walkers) {
  if (walkers.size() == 1) return;
  double county = 0;
  for (Walker& walker : walkers) county += walker.weight = walker.runner.people().total();
  for (Walker& walker : walkers) walker.weight = county > 0 ? walker.weight / county : 1.0 / walkers.size();
}

double change_held(Walker& walker, const StepPlan& plan) {
  double unmet = 0;
  for (const PlannedMove& move : plan.held_changes) {
    const double people = move.people * walker.weight;
    const CohortTable change = movers(*move.ages, people, walker.runner.people());
    if (walker.added_held.empty()) walker.added_held = CohortTable(change.grid());
    walker.added_held += change;
    unmet += change.total() - people;
  }
  return unmet;
}

/// With no migration, students are not replaced: they stay and grow older like everyone else.
CohortTable held_under(const Walker& walker, int index, double open_part) {
  CohortTable held = walker.added_held.empty() ? CohortTable(walker.model->launch.grid()) : walker.added_held;
  if (const CohortTable* own = held_at(*walker.model, index)) held.add_scaled(*own, open_part);
  return held;
}

double attempt_step(Walker& walker, int step, const StepPlan& plan, double open_part_before) {
  const StepRates& rates = walker.rates.at(step, walker.model->steps[step]);
  if (plan.open_part != open_part_before && !walker.model->held.empty()) {
    const CohortTable held = held_under(walker, step, plan.open_part);
    walker.runner.hold(&held);
  }
  const double unmet = change_held(walker, plan);
  const bool as_fitted = plan.open_part == 1 && walker.added_held.empty();
  const CohortTable held = as_fitted ? CohortTable() : held_under(walker, step + 1, plan.open_part);
  const StepOutcome outcome =
      walker.runner.attempt(rates, as_fitted ? held_at(*walker.model, step + 1) : &held);
  walker.flows = outcome.components;
  return unmet + outcome.unmet_departures;
}

double move_people(std::vector<Walker>& walkers, const MoverAges& ages, double people) {
  double moved = 0;
  for (Walker& walker : walkers) {
    double change = people * walker.weight;
    if (change >= 0) {
      walker.runner.add_arrivals(ages.arrivals, change);
    } else {
      const double before = walker.runner.attempted().total();
      walker.runner.add_movers(movers(ages, change, walker.runner.attempted_residents()));
      change = walker.runner.attempted().total() - before;
    }
    walker.flows.net_migration += change;
    moved += change;
  }
  return moved - people;
}

double fix_net_migration(std::vector<Walker>& walkers, const StepPlan& plan, const MoverAges& typical) {
  double own = 0;
  for (const Walker& walker : walkers) own += walker.flows.net_migration;
  for (const PlannedMove& move : plan.held_changes) own -= move.people;
  return move_people(walkers, typical, plan.fixed_part * (plan.fixed_per_step * plan.open_part - own));
}

void record_people(const std::vector<Walker>& walkers, CountyPath& path) {
  CohortTable everyone = walkers.front().runner.people();
  for (std::size_t index = 1; index < walkers.size(); ++index) everyone += walkers[index].runner.people();
  path.totals.push_back(everyone.total());
  path.everyone.cohorts.push_back(std::move(everyone));
  for (std::size_t index = 0; index < path.groups.size(); ++index) {
    path.groups[index].cohorts.push_back(walkers[index].runner.people());
  }
}

void record_flows(const std::vector<Walker>& walkers, CountyPath& path) {
  Components flows;
  for (const Walker& walker : walkers) flows += walker.flows;
  path.everyone.components.push_back(flows);
  for (std::size_t index = 0; index < path.groups.size(); ++index) {
    path.groups[index].components.push_back(walkers[index].flows);
  }
}

}  // namespace

CountyPath project_county(const CountyModel& county, const CountyPlan& plan, Groups groups) {
  std::vector<Walker> walkers;
  walkers.reserve(county.populations.size());
  for (const PopulationModel& model : county.populations) {
    walkers.push_back({&model, Runner(model), EditedRates(plan), {}, {}});
  }
  const PopulationModel& first = county.populations.front();
  const int step_count = static_cast<int>(first.steps.size());
  CountyPath path;
  path.area = county.area;
  path.everyone.cohorts.reserve(step_count + 1);
  if (groups == Groups::keep && walkers.size() > 1) path.groups.resize(walkers.size());
  record_people(walkers, path);

  const StepPlan unchanged;
  std::optional<MoverAges> typical;
  double open_part_before = 1;
  for (int step = 0; step < step_count; ++step) {
    const StepPlan& edits = plan.steps.empty() ? unchanged : plan.steps[step];
    if (edits.fixed_part > 0 || !edits.moves.empty() || !edits.held_changes.empty()) weigh(walkers);
    double unmet = 0;
    for (Walker& walker : walkers) unmet += attempt_step(walker, step, edits, open_part_before);
    if (edits.fixed_part > 0) {
      if (!typical) typical = mover_ages("typical", first.launch.grid());
      unmet += fix_net_migration(walkers, edits, *typical);
    }
    for (const PlannedMove& move : edits.moves) unmet += move_people(walkers, *move.ages, move.people);
    if (unmet > noticeable_shortfall) {
      path.notes.warn(
          "More people were to move away than there were at some ages, so those ages stop at zero.",
          county.area);
    }
    for (Walker& walker : walkers) walker.runner.accept();
    record_people(walkers, path);
    record_flows(walkers, path);
    open_part_before = edits.open_part;
  }
  return path;
}

}  // namespace popcast
