#include "popcast/projection/scenario/rate_changes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "popcast/core/error.hpp"
#include "popcast/projection/area_rates.hpp"
#include "popcast/projection/scenario/timing.hpp"

namespace popcast {
namespace {

bool are_same_rate(double one, double other) {
  return std::abs(one - other) <= 1e-9 * (1 + std::abs(one));
}

void warn_of_other_settings(const Change& change, Notes& notes) {
  notes.warn(
      "changes_conflict"_code,
      "A rate set here cannot be met, because rates set for smaller areas or narrower ages hold first.",
      change.area);
}

AgeRange require_whole_groups(const Change& change, AgeGrid grid) {
  const AgeRange ages = parse_age_label(change.ages).value_or(AgeRange{});
  const bool starts_a_group = ages.first % grid.width == 0 && ages.first <= grid.open_age;
  const bool ends_a_group =
      ages.is_open() || ((ages.last + 1) % grid.width == 0 && ages.last < grid.open_age);
  if (!starts_a_group || !ends_a_group) {
    throw Error(ErrorCode::bad_scenario, "The ages ", change.ages,
                " cut through this method's age groups. Choose whole groups: ", label_of(grid.range(0)), ", ",
                label_of(grid.range(1)), " and so on, up to ", grid.open_age, "+.");
  }
  if (change.rate == RateKind::fertility && !AgeRange{10, 59}.contains(ages)) {
    throw Error(ErrorCode::bad_scenario, "A birth rate is given for the ages ", change.ages,
                ". Choose ages from 10 to 59.");
  }
  return ages;
}

/// One sex's rate in one band of ages, on its way to being set.
class BandSetting {
 public:
  BandSetting(Planner& planner, const Change& change, Sex sex)
      : planner_(planner),
        change_(change),
        sex_(sex),
        ages_(require_whole_groups(change, planner.model.grid)),
        first_step_(planner.baseline.last_known_index()),
        counties_(planner.edit(change.area)) {}

  /// Returns false if earlier settings hold every age in every county, and give another rate.
  bool set() {
    if (first_step_ >= planner_.model.step_count) return true;
    find_free_cells();
    measure(first_step_);
    const bool is_met = are_same_rate(change_.amount, per_1000());
    if (free_.empty()) return is_met;
    if (const int step = first_step_with_moves();
        !is_met && change_.rate == RateKind::migration && step != first_step_)
      measure(step);

    double factor = 1;
    double added = 0;
    const double missing = change_.amount / 1000 * sums_.person_years - sums_.events;
    // Where there are next to no births, their pattern by age is noise that a factor would blow up.
    const bool can_scale = change_.rate == RateKind::mortality ||
                           (change_.rate == RateKind::fertility && missing < 100 * sums_.free_events);
    if (!is_met && can_scale && sums_.free_events > 0) {
      factor = std::max(0.0, 1 + missing / sums_.free_events);
      if (missing + sums_.free_events < -1e-6) warn_of_other_settings(change_, planner_.plan.notes);
    } else if (!is_met && sums_.free_exposure > 1e-6) {
      added = change_.rate == RateKind::migration ? missing / sums_.free_exposure
                                                  : std::max(0.0, missing) / sums_.free_exposure;
    } else if (!is_met) {
      planner_.plan.notes.warn(
          "rate_not_set"_code,
          concat("The rate for the ages ", change_.ages,
                 " cannot be set: there are no people, no deaths or no moves at those ages."),
          change_.area);
    }
    for (const FreeCells& cells : free_) apply(cells, factor, added);
    return true;
  }

 private:
  struct FreeCells {
    int county = 0;
    std::vector<int> ages;
  };

  AgeRates& edits_of(int county) { return planner_.plan.counties[county].by_age(change_.rate); }

  void find_free_cells() {
    const AgeGrid grid = planner_.model.grid;
    for (const int county : counties_) {
      if (change_.rate == RateKind::fertility && !planner_.counties[county].fertility_set_by.empty())
        continue;
      const CohortTable& is_set = edits_of(county).is_set;
      FreeCells cells{county, {}};
      for (int age = grid.index_of(ages_.first); age <= grid.index_of(ages_.last); ++age) {
        if (is_set.empty() || is_set(sex_, age) == 0) cells.ages.push_back(age);
      }
      if (!cells.ages.empty()) free_.push_back(std::move(cells));
    }
  }

  /// A rate of moves cannot be met while nobody moves.
  int first_step_with_moves() const {
    int best = first_step_;
    double most = 0;
    for (int step = first_step_; step < planner_.model.step_count; ++step) {
      for (const FreeCells& cells : free_) {
        const double part = planner_.plan.counties[cells.county].steps[step].moving_part();
        if (part > most) best = step;
        most = std::max(most, part);
      }
    }
    return best;
  }

  double per_1000() const { return sums_.person_years > 1e-6 ? 1000 * sums_.events / sums_.person_years : 0; }

  void measure(int step) {
    sums_ = {};
    auto cells = free_.begin();
    for (const int& county : counties_) {
      const AreaRates::ByAge now =
          AreaRates(planner_.baseline, {&county, 1}, planner_.plan.counties).by_age(step, change_.rate);
      sums_.events += now.events.total(sex_, ages_);
      sums_.person_years += now.person_years.total(sex_, ages_);
      if (cells == free_.end() || cells->county != county) continue;
      for (const int age : cells->ages) {
        sums_.free_events += now.events(sex_, age);
        sums_.free_exposure += now.exposure(sex_, age);
      }
      ++cells;
    }
  }

  void apply(const FreeCells& cells, double factor, double added) {
    const AgeGrid grid = planner_.model.grid;
    AgeRates& edits = edits_of(cells.county);
    if (edits.empty()) edits = {CohortTable(grid), CohortTable(grid, 1), CohortTable(grid)};
    for (const int age : cells.ages) {
      edits.is_set(sex_, age) = 1;
      edits.factor(sex_, age) = factor;
      edits.added(sex_, age) = added;
    }
    CountyPlan& plan = planner_.plan.counties[cells.county];
    for (int step = first_step_; step < planner_.model.step_count; ++step)
      plan.steps[step].uses_age_rates = true;
    if (change_.rate == RateKind::fertility) planner_.has_edited_fertility = true;
    if (change_.rate == RateKind::mortality) {
      const AreaRates rates(planner_.baseline, {&cells.county, 1}, planner_.plan.counties);
      plan.hazard_factors = hazard_factors(rates.unset_death_rates(first_step_), edits.factor);
    }
  }

  Planner& planner_;
  const Change& change_;
  Sex sex_;
  AgeRange ages_;
  int first_step_;
  std::vector<int> counties_;
  std::vector<FreeCells> free_;
  struct {
    double events = 0;
    double person_years = 0;
    double free_events = 0;
    double free_exposure = 0;
  } sums_;
};

}  // namespace

void scale_fertility(Planner& planner, const Change& change) {
  const std::vector<double> progress = progress_by_step(planner.model, change);
  for (const int county : planner.edit(change.area)) {
    for (std::size_t step = 0; step < progress.size(); ++step)
      planner.plan.counties[county].steps[step].fertility_factor *= 1 + progress[step] * change.amount / 100;
  }
  planner.has_edited_fertility = true;
}

void lengthen_life(Planner& planner, const Change& change) {
  const std::vector<double> progress = progress_by_step(planner.model, change);
  for (const int county : planner.edit(change.area)) {
    for (std::size_t step = 0; step < progress.size(); ++step)
      planner.plan.counties[county].steps[step].added_life_years += progress[step] * change.amount;
  }
}

void stop_migration(Planner& planner, const Change& change) {
  const Model& model = planner.model;
  const Years years = open_years(model, change, planner.plan.notes);
  for (const int county : planner.edit(change.area)) {
    Planner::County& state = planner.counties[county];
    const bool repeats_past = !state.past_set_by.empty();
    if (repeats_past && state.past_set_by != model.state && change.area == model.state) continue;
    if (state.past_set_by == change.area && years.first == model.last_known_year() + 1 &&
        years.last == model.year_after(model.step_count)) {
      planner.plan.notes.warn(
          "changes_conflict"_code,
          "One change stops all moves here and another repeats those of past years. Nobody moves.",
          change.area);
    }
    state.stopped.resize(model.year_after(model.step_count) - model.launch);
    for (int year = years.first; year <= years.last; ++year) {
      if (state.stopped[year - model.launch - 1]) continue;
      state.stopped[year - model.launch - 1] = true;
      StepPlan& step = planner.plan.counties[county].steps[step_of(model, year)];
      double& part = repeats_past ? step.past_part : step.open_part;
      // Counted in whole years, so that the last of a step leaves exactly nothing.
      part = (std::round(part * model.grid.width) - 1) / model.grid.width;
    }
  }
}

void set_children_per_woman(Planner& planner, const Change& change) {
  const Model& model = planner.model;
  const std::vector<int> counties = planner.edit(change.area);
  const int by = std::max(change.to.value_or(0), model.last_known_year() + 1);
  // A second rate for the same area sets out from the year in which the first is reached.
  int start = 0;
  std::vector<int> free;
  bool has_settings = false;
  for (const int county : counties) {
    Planner::County& state = planner.counties[county];
    const bool is_free = state.fertility_set_by.empty() || state.fertility_set_by == change.area;
    has_settings = has_settings || !is_free || !planner.plan.counties[county].fertility.empty();
    if (!is_free) continue;
    free.push_back(county);
    start = std::exchange(state.fertility_set_in, by);
    state.fertility_set_by = change.area;
  }
  const std::vector<double> progress = progress_by_step(model, change, start);
  const AreaRates unedited(planner.baseline, counties);
  const AreaRates edited(planner.baseline, counties, planner.plan.counties);
  const double own_by_then = unedited.children_per_woman(std::min(step_of(model, by), model.step_count - 1));

  double target = change.amount;
  for (int step = 0; step < model.step_count; ++step) {
    if (progress[step] == 0) continue;
    const auto scale_free_ages = [&](double factor) {
      for (const int county : free) planner.plan.counties[county].steps[step].unset_fertility_factor = factor;
    };
    const auto children_at = [&](double factor) {
      scale_free_ages(factor);
      return edited.children_per_woman(step);
    };
    const double own = unedited.children_per_woman(step);
    const double now = planner.has_edited_fertility ? edited.children_per_woman(step) : own;
    const double held = has_settings ? children_at(0) : 0;
    const double scalable = (start > 0 ? children_at(1) : now) - held;
    if (own_by_then > 0) target = change.amount * own / own_by_then;
    const double wanted = now + progress[step] * (target - now);
    scale_free_ages(scalable > 0 ? std::max(0.0, wanted - held) / scalable : 1);
    if (are_same_rate(wanted, held) || (scalable > 0 && wanted > held)) continue;
    if (held > 0) {
      warn_of_other_settings(change, planner.plan.notes);
    } else {
      planner.plan.notes.warn("no_births_to_scale"_code,
                              "There are no births to scale here. Set birth rates by age instead.",
                              change.area);
    }
  }
  if (std::abs(target - change.amount) > 0.02 * change.amount) {
    planner.plan.notes.remark(
        "fertility_follows_trend"_code,
        concat("Children per woman are set for ", by, ", and follow the method's own trend after that."),
        change.area);
  }
  planner.has_edited_fertility = true;
}

void set_age_rate(Planner& planner, const Change& change) {
  bool has_effect = false;
  for (const Sex sex : sexes) {
    const bool is_named = change.rate == RateKind::fertility ? sex == Sex::female
                                                             : change.sex == Sex::both || change.sex == sex;
    if (is_named && BandSetting(planner, change, sex).set()) has_effect = true;
  }
  if (!has_effect) warn_of_other_settings(change, planner.plan.notes);
}

}  // namespace popcast
