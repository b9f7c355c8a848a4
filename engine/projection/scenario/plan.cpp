#include "popcast/projection/scenario/plan.hpp"

#include "popcast/core/error.hpp"
#include "popcast/projection/area_rates.hpp"
#include "popcast/projection/scenario/age_rates.hpp"
#include "popcast/projection/scenario/timing.hpp"
#include "popcast/projection/scenario/town_changes.hpp"

namespace popcast {
namespace {

/// One change on its way into the plans of the counties that it concerns.
class ChangePlanner {
 public:
  ChangePlanner(const Baseline& baseline, const Change& change, Plan& plan)
      : baseline_(baseline),
        model_(baseline.model()),
        change_(change),
        plan_(plan),
        counties_(baseline.counties_of(change.area)) {
    for (const int county : counties_) plan.counties[county].steps.resize(model_.step_count);
  }

  void plan() {
    const bool is_town = baseline_.town_index(change_.area) >= 0;
    require_fitting_level(is_town);
    if (is_town) return plan_town_change(baseline_, change_, plan_);
    switch (change_.kind) {
      case ChangeKind::fertility:
      case ChangeKind::fertility_rate:
        return scale_fertility();
      case ChangeKind::life_expectancy:
        return lengthen_life();
      case ChangeKind::past_migration:
        return repeat_past_migration();
      case ChangeKind::no_migration:
        return stop_migration();
      case ChangeKind::age_rate:
        return plan_age_rate(baseline_, change_, counties_, plan_);
      default:
        return add_people();
    }
  }

 private:
  void require_fitting_level(bool is_town) const {
    const ChangeKind kind = change_.kind;
    const bool towns_only =
        kind == ChangeKind::town_count || kind == ChangeKind::new_homes || change_.origin == Origin::county;
    if (towns_only && !is_town) {
      throw Error(ErrorCode::bad_scenario, "Area \"", change_.area,
                  "\" is not a town. Give a town's code, or use \"migration\" or \"event\" with no origin.");
    }
    const bool suits_town = kind == ChangeKind::town_count || kind == ChangeKind::new_homes ||
                            kind == ChangeKind::migration || kind == ChangeKind::event;
    if (is_town && !suits_town) {
      throw Error(ErrorCode::bad_scenario, "Area \"", change_.area,
                  "\" is a town, which has no rates of its own. Give its county, ",
                  model_.counties[counties_.front()].area,
                  ", or use one of: migration, event, town_count, new_homes.");
    }
  }

  void scale_fertility() {
    const std::vector<double> progress = progress_by_step(model_, change_);
    for (int step = 0; step < model_.step_count; ++step) {
      double full_change = change_.amount / 100;
      if (change_.kind == ChangeKind::fertility_rate) {
        const double children = AreaRates(baseline_, counties_, plan_.counties).children_per_woman(step);
        if (children <= 0)
          plan_.notes.warn("no_births_to_scale"_code,
                           "There are no births to scale here. Set birth rates by age instead.",
                           change_.area);
        full_change = children > 0 ? change_.amount / children - 1 : 0;
      }
      for (const int county : counties_)
        plan_.counties[county].steps[step].fertility_factor *= 1 + progress[step] * full_change;
    }
  }

  void lengthen_life() {
    const std::vector<double> progress = progress_by_step(model_, change_);
    for (const int county : counties_) {
      for (int step = 0; step < model_.step_count; ++step)
        plan_.counties[county].steps[step].added_life_years += progress[step] * change_.amount;
    }
  }

  void stop_migration() {
    const std::vector<int> years = years_covered(model_, change_, plan_.notes);
    for (const int county : counties_) {
      for (int step = 0; step < model_.step_count; ++step) {
        double& open_part = plan_.counties[county].steps[step].open_part;
        open_part = std::min(open_part, 1 - static_cast<double>(years[step]) / model_.grid.width);
      }
    }
  }

  void repeat_past_migration() {
    const int first = change_.from.value_or(0);
    const int last = change_.to.value_or(0);
    const std::vector<double> open = progress_by_step(model_, {});
    for (const int county : counties_) {
      const AreaCode& area = model_.counties[county].area;
      const YearSeries observed = yearly_totals(baseline_.evidence(), area, Measure::net_migration);
      const auto mean = mean_between(observed, first, last);
      if (!mean) {
        throw Error(ErrorCode::bad_scenario, display_name(baseline_.evidence().area(area)),
                    " has no net migration on record for ", first, " to ", last, ". ",
                    observed.empty() ? "Add the Census Bureau's county components of change (co-est alldata)."
                                     : concat("Choose years from ", observed.begin()->first, " to ",
                                              observed.rbegin()->first, "."));
      }
      if (const auto found = std::distance(observed.lower_bound(first), observed.upper_bound(last));
          found <= last - first) {
        plan_.notes.remark("past_migration_partial"_code,
                           concat("Net migration is on record for ", found, " of the years ", first, " to ",
                                  last, "; their mean is used."),
                           area);
      }
      for (int step = 0; step < model_.step_count; ++step) {
        plan_.counties[county].steps[step].fixed_part = open[step];
        plan_.counties[county].steps[step].fixed_per_step = *mean * model_.grid.width;
      }
    }
  }

  /// A state's people are shared among its counties by their size at the launch.
  void add_people() {
    const bool held = change_.kind == ChangeKind::college || change_.kind == ChangeKind::group_quarters;
    const char* usual_ages = change_.kind == ChangeKind::college ? "18-22" : held ? "20-59" : "typical";
    const auto ages = std::make_shared<const MoverAges>(
        mover_ages(change_.ages.empty() ? usual_ages : change_.ages, model_.grid));
    const std::vector<int> years = years_covered(model_, change_, plan_.notes);
    const auto size_of = [&](int county) { return baseline_.projection().counties[county]->totals.front(); };
    double everyone = 0;
    for (const int county : counties_) everyone += size_of(county);
    for (const int county : counties_) {
      const double part =
          everyone > 0 ? size_of(county) / everyone : 1.0 / static_cast<double>(counties_.size());
      for (int step = 0; step < model_.step_count; ++step) {
        if (years[step] == 0 || change_.amount == 0) continue;
        StepPlan& edits = plan_.counties[county].steps[step];
        (held ? edits.held_changes : edits.moves).push_back({change_.amount * years[step] * part, ages});
      }
    }
  }

  const Baseline& baseline_;
  const Model& model_;
  const Change& change_;
  Plan& plan_;
  std::vector<int> counties_;
};

/// Each change works on those of earlier stages, whatever their order in the list.
enum class Stage : std::uint8_t { rates_by_age, states_and_counties, towns, town_counts };

/// Counts are taken by year.
std::pair<Stage, int> stage_of(const Baseline& baseline, const Change& change) {
  if (change.kind == ChangeKind::age_rate) return {Stage::rates_by_age, 0};
  if (change.kind == ChangeKind::town_count) return {Stage::town_counts, change.from.value_or(0)};
  const Area* area = baseline.data().find_area(change.area);
  return {area == nullptr || area->level == Level::town ? Stage::towns : Stage::states_and_counties, 0};
}

}  // namespace

Plan plan_scenario(const Baseline& baseline, const Scenario& scenario) {
  Plan plan;
  plan.counties.resize(baseline.model().counties.size());
  std::multimap<std::pair<Stage, int>, std::size_t> in_order;
  for (std::size_t index = 0; index < scenario.changes.size(); ++index)
    in_order.emplace(stage_of(baseline, scenario.changes[index]), index);
  for (const auto& [stage, index] : in_order) {
    const Change& change = scenario.changes[index];
    try {
      if (state_of(baseline.data(), change.area) == baseline.model().state)
        ChangePlanner(baseline, change, plan).plan();
    } catch (const Error& error) {
      throw Error(error.code() == ErrorCode::too_large ? error.code() : ErrorCode::bad_scenario,
                  "Scenario, change ", index + 1, ": ", error.what());
    }
  }
  return plan;
}

}  // namespace popcast
