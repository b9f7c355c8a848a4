#include "popcast/projection/county_path.hpp"

#include "popcast/core/error.hpp"
#include "popcast/methods/common/runner.hpp"
#include "popcast/projection/scenario/county_plan.hpp"

namespace popcast {
namespace {

/// Smaller shortfalls are rounding noise, or too small to show in any table.
constexpr double noticeable_shortfall = 0.5;

/// More than live on earth. Past it, whole people soon cannot be counted.
constexpr double most_people = 1e10;

void require_countable(double people, const AreaCode& county, const CountyPlan& plan, int years) {
  if (people <= most_people) return;
  throw Error(ErrorCode::too_large, "Area ", county, " would pass ", readable_text(most_people), " people ",
              years, " years after the launch. ",
              plan.steps.empty() ? "Check its figures, or choose an earlier last year or another method."
                                 : "Make the scenario's changes smaller, or choose an earlier last year.");
}

/// One population of a county on its way through a plan.
struct GroupProjection {
  const PopulationModel* model;
  Runner runner;
  EditedRates rates;
  CohortTable added_held;
  Components flows;
  double weight = 1;  ///< Its part of the county, by which it takes movers.
};

void weigh(std::vector<GroupProjection>& groups) {
  if (groups.size() == 1) return;
  double county = 0;
  for (GroupProjection& group : groups) county += group.weight = group.runner.people().total();
  for (GroupProjection& group : groups)
    group.weight = county > 0 ? group.weight / county : 1.0 / groups.size();
}

double change_held(GroupProjection& group, const StepPlan& plan) {
  double unmet = 0;
  for (const PlannedMove& move : plan.held_changes) {
    const double people = move.people * group.weight;
    const CohortTable change = movers(*move.ages, people, group.runner.people());
    if (group.added_held.empty()) group.added_held = CohortTable(change.grid());
    group.added_held += change;
    unmet += change.total() - people;
  }
  return unmet;
}

/// With no migration, students are not replaced: they stay and grow older like everyone else.
CohortTable held_under(const GroupProjection& group, int index, double open_part) {
  CohortTable held = group.added_held.empty() ? CohortTable(group.model->launch.grid()) : group.added_held;
  if (const CohortTable* own = held_at(*group.model, index)) held.add_scaled(*own, open_part);
  return held;
}

double attempt_step(GroupProjection& group, int step, const StepPlan& plan, double open_part_before) {
  const StepRates& rates = group.rates.at(step, group.model->steps[step]);
  if (plan.open_part != open_part_before && !group.model->held.empty()) {
    const CohortTable held = held_under(group, step, plan.open_part);
    group.runner.hold(&held);
  }
  const double unmet = change_held(group, plan);
  const bool as_fitted = plan.open_part == 1 && group.added_held.empty();
  const CohortTable held = as_fitted ? CohortTable() : held_under(group, step + 1, plan.open_part);
  const StepFlows flows = group.runner.attempt(rates, as_fitted ? held_at(*group.model, step + 1) : &held);
  group.flows = flows.components;
  return unmet + flows.unmet_departures;
}

double move_people(std::vector<GroupProjection>& groups, const MoverAges& ages, double people) {
  double moved = 0;
  for (GroupProjection& group : groups) {
    double change = people * group.weight;
    if (change >= 0) {
      group.runner.add_arrivals(ages.arrivals, change);
    } else {
      const double before = group.runner.attempted().total();
      group.runner.add_movers(movers(ages, change, group.runner.attempted_residents()));
      change = group.runner.attempted().total() - before;
    }
    group.flows.net_migration += change;
    moved += change;
  }
  return moved - people;
}

double fix_net_migration(std::vector<GroupProjection>& groups, const StepPlan& plan,
                         const MoverAges& typical) {
  double own = 0;
  for (const GroupProjection& group : groups) own += group.flows.net_migration;
  for (const PlannedMove& move : plan.held_changes) own -= move.people;
  return move_people(groups, typical, plan.fixed_part * (plan.fixed_per_step * plan.open_part - own));
}

void record_people(const std::vector<GroupProjection>& groups, CountyPath& path) {
  CohortTable everyone = groups.front().runner.people();
  for (std::size_t index = 1; index < groups.size(); ++index) everyone += groups[index].runner.people();
  path.totals.push_back(everyone.total());
  path.everyone.cohorts.push_back(std::move(everyone));
  for (std::size_t index = 0; index < path.groups.size(); ++index) {
    path.groups[index].cohorts.push_back(groups[index].runner.people());
  }
}

void record_flows(const std::vector<GroupProjection>& groups, CountyPath& path) {
  Components flows;
  for (const GroupProjection& group : groups) flows += group.flows;
  path.everyone.components.push_back(flows);
  for (std::size_t index = 0; index < path.groups.size(); ++index) {
    path.groups[index].components.push_back(groups[index].flows);
  }
}

}  // namespace

CountyPath project_county(const CountyModel& county, const CountyPlan& plan, Groups paths) {
  std::vector<GroupProjection> groups;
  groups.reserve(county.populations.size());
  for (const PopulationModel& model : county.populations) {
    groups.push_back({&model, Runner(model), EditedRates(plan), {}, {}});
  }
  const PopulationModel& first = county.populations.front();
  const int step_count = static_cast<int>(first.steps.size());
  CountyPath path;
  path.area = county.area;
  path.everyone.cohorts.reserve(step_count + 1);
  if (paths == Groups::keep && groups.size() > 1) path.groups.resize(groups.size());
  record_people(groups, path);

  const StepPlan unchanged;
  std::optional<MoverAges> typical;
  double open_part_before = 1;
  for (int step = 0; step < step_count; ++step) {
    const StepPlan& edits = plan.steps.empty() ? unchanged : plan.steps[step];
    if (edits.fixed_part > 0 || !edits.moves.empty() || !edits.held_changes.empty()) weigh(groups);
    double unmet = 0;
    for (GroupProjection& group : groups) unmet += attempt_step(group, step, edits, open_part_before);
    if (edits.fixed_part > 0) {
      if (!typical) typical = mover_ages("typical", first.launch.grid());
      unmet += fix_net_migration(groups, edits, *typical);
    }
    for (const PlannedMove& move : edits.moves) unmet += move_people(groups, *move.ages, move.people);
    if (unmet > noticeable_shortfall) {
      path.notes.warn(
          "cohort_floored"_code,
          "More people were to move away than there were at some ages, so those ages stop at zero.",
          county.area);
    }
    for (GroupProjection& group : groups) group.runner.accept();
    record_people(groups, path);
    require_countable(path.totals.back(), county.area, plan, (step + 1) * first.launch.grid().width);
    record_flows(groups, path);
    open_part_before = edits.open_part;
  }
  return path;
}

}  // namespace popcast
