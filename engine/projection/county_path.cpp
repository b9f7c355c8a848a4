#include "popcast/projection/county_path.hpp"

#include <algorithm>
#include <optional>

#include "popcast/core/error.hpp"
#include "popcast/demography/mobility.hpp"
#include "popcast/methods/common/control.hpp"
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
  /// The population without the plan's movers, to which rates of migration apply: either run beside it, or
  /// known beforehand. Neither, while the two are the same.
  std::optional<Runner> without_movers = {};
  const PopulationPath* known_without_movers = nullptr;
  double set_movers = 0;  ///< Those who come in this step through rates set by age.
};

bool has_migration_rates(const PopulationModel& model, const CountyPlan& plan) {
  return !plan.migration.empty() || !plan.past.departure_rates.empty() ||
         std::any_of(model.steps.begin(), model.steps.end(),
                     [](const StepRates& rates) { return rates.migration_rate != nullptr; });
}

bool leaves_rates_alone(const CountyPlan& plan) {
  return std::all_of(plan.steps.begin(), plan.steps.end(), [](const StepPlan& step) {
    return step.fertility_factor == 1 && step.unset_fertility_factor == 1 && step.added_life_years == 0 &&
           step.open_part == 1 && !step.uses_age_rates;
  });
}

/// From here on the group's movers are those of the population without the plan's.
void set_movers_apart(GroupProjection& group, const CountyPlan& plan, const CountyPath* unedited) {
  if (!has_migration_rates(*group.model, plan)) return;
  if (unedited != nullptr && group.model->held.empty() && leaves_rates_alone(plan)) {
    group.known_without_movers = &unedited->everyone;
  } else {
    group.without_movers = group.runner;
  }
}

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
CohortTable held_under(const GroupProjection& group, int index, double moving_part) {
  CohortTable held = group.added_held.empty() ? CohortTable(group.model->launch.grid()) : group.added_held;
  if (const CohortTable* own = held_at(*group.model, index)) held.add_scaled(*own, moving_part);
  return held;
}

double attempt_step(GroupProjection& group, int step, const CountyPlan& county, const StepPlan& plan,
                    double moving_part_before) {
  const StepRates& rates = group.rates.at(step);
  if (plan.moving_part() != moving_part_before && !group.model->held.empty()) {
    const CohortTable held = held_under(group, step, plan.moving_part());
    group.runner.hold(&held);
    if (group.without_movers) group.without_movers->hold(&held);
  }
  const double unmet = change_held(group, plan);
  const bool as_fitted = plan.moving_part() == 1 && group.added_held.empty();
  const CohortTable changed = as_fitted ? CohortTable() : held_under(group, step + 1, plan.moving_part());
  const CohortTable* held = as_fitted ? held_at(*group.model, step + 1) : &changed;

  if (plan.past_part > 0 && !county.migration.empty()) {
    const Runner& movers = group.without_movers ? *group.without_movers : group.runner;
    group.set_movers =
        plan.moving_part() * (movers.residents() * *rates.survival * county.migration.added).total();
  }
  if (group.without_movers) {
    const double births = group.without_movers->attempt(rates, held).components.births;
    group.rates.count_movers(group.without_movers->residents(), births);
  } else if (const PopulationPath* known = group.known_without_movers) {
    group.rates.count_movers(known->cohorts[step], known->components[step].births);
  }
  const StepFlows flows = group.runner.attempt(rates, held);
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

/// A past period's ages give about its net migration. The rest is made up from all ages alike, which
/// keeps their pattern; or, where the period's ages are not known, from those that move most.
double meet_past_migration(std::vector<GroupProjection>& groups, const StepPlan& plan,
                           const PastMigration& past) {
  double moved = 0;
  for (const GroupProjection& group : groups) moved += group.flows.net_migration - group.set_movers;
  for (const PlannedMove& move : plan.held_changes) moved -= move.people;
  const double gap = plan.past_part * (past.net - moved / plan.moving_part());
  const AgeGrid grid = groups.front().model->launch.grid();
  const CohortTable mobility = past.arrivals.empty() ? typical_mobility(grid) : CohortTable(grid, 1);
  double unmet = -gap;
  for (GroupProjection& group : groups) {
    const CohortTable& residents = group.runner.attempted_residents();
    CohortTable change = residents;
    spread_change(change, gap * group.weight, mobility);
    change -= residents;
    const double before = group.runner.attempted().total();
    group.runner.add_movers(change);
    if (group.without_movers) group.without_movers->add_movers(change);
    const double added = group.runner.attempted().total() - before;
    group.flows.net_migration += added;
    unmet += added;
  }
  return unmet;
}

/// A count says that the estimate was off, not that anyone moved: the correction keeps its size and has the
/// county's ages. It enters the components once, as migration.
void add_recounts(const CountyPlan& plan, CountyPath& path) {
  for (std::size_t step = 0; step < plan.steps.size(); ++step) {
    if (plan.steps[step].recounted == 0) continue;
    const double before = path.totals[step + 1];
    const double change = std::max(plan.steps[step].recounted, -before);
    const auto correct = [&](PopulationPath& part, double share_if_empty) {
      CohortTable& people = part.cohorts[step + 1];
      const double added = change * (before > 0 ? people.total() / before : share_if_empty);
      spread_change(people, added, CohortTable(people.grid(), 1));
      part.components[step].net_migration += added;
      if (step + 1 < part.components.size()) part.components[step + 1].net_migration -= added;
    };
    correct(path.everyone, 1);
    for (PopulationPath& group : path.groups) correct(group, 1.0 / static_cast<double>(path.groups.size()));
    path.totals[step + 1] = path.everyone.cohorts[step + 1].total();
  }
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

CountyPath project_county(const CountyModel& county, const CountyPlan& plan, Groups paths,
                          const CountyPath* unedited) {
  std::vector<GroupProjection> groups;
  groups.reserve(county.populations.size());
  for (const PopulationModel& model : county.populations) {
    groups.push_back({&model, Runner(model), EditedRates(plan, county, model), {}, {}});
  }
  const PopulationModel& first = county.populations.front();
  const int step_count = static_cast<int>(first.steps.size());
  CountyPath path;
  path.area = county.area;
  path.everyone.cohorts.reserve(step_count + 1);
  if (paths == Groups::keep && groups.size() > 1) path.groups.resize(groups.size());
  record_people(groups, path);

  const StepPlan unchanged;
  double moving_part_before = 1;
  bool has_movers = false;
  for (int step = 0; step < step_count; ++step) {
    const StepPlan& edits = plan.steps.empty() ? unchanged : plan.steps[step];
    if (edits.past_part > 0 || !edits.moves.empty() || !edits.held_changes.empty()) weigh(groups);
    if (!has_movers && !edits.moves.empty()) {
      has_movers = true;
      for (GroupProjection& group : groups)
        set_movers_apart(group, plan, groups.size() == 1 ? unedited : nullptr);
    }
    double unmet = 0;
    for (GroupProjection& group : groups) unmet += attempt_step(group, step, plan, edits, moving_part_before);
    if (edits.past_part > 0) unmet += meet_past_migration(groups, edits, plan.past);
    // Arrivals come first, so that they are there to be taken by departures.
    for (const bool arriving : {true, false}) {
      for (const PlannedMove& move : edits.moves) {
        if ((move.people >= 0) == arriving) unmet += move_people(groups, *move.ages, move.people);
      }
    }
    if (unmet > noticeable_shortfall) {
      path.notes.warn(
          "cohort_floored"_code,
          "More people were to move away than there were at some ages, so those ages stop at zero.",
          county.area);
    }
    for (GroupProjection& group : groups) {
      group.runner.accept();
      if (group.without_movers) group.without_movers->accept();
    }
    record_people(groups, path);
    require_countable(path.totals.back(), county.area, plan, (step + 1) * first.launch.grid().width);
    record_flows(groups, path);
    moving_part_before = edits.moving_part();
  }
  add_recounts(plan, path);
  return path;
}

}  // namespace popcast
