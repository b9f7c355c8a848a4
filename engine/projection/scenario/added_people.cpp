#include "popcast/projection/scenario/added_people.hpp"

#include <algorithm>
#include <tuple>

#include "popcast/core/error.hpp"
#include "popcast/projection/scenario/timing.hpp"

namespace popcast {
namespace {

using PlannedMoves = std::vector<PlannedMove>;

/// Moves of the same ages and town become one, and keep one order, so that it does not matter how a period
/// was split into changes.
void join_move(PlannedMoves& moves, PlannedMove move) {
  const auto place = std::find_if(moves.begin(), moves.end(), [&](const PlannedMove& other) {
    return std::tie(other.town, other.ages->name) >= std::tie(move.town, move.ages->name);
  });
  if (place != moves.end() && place->town == move.town && place->ages == move.ages) {
    place->people += move.people;
  } else {
    moves.insert(place, std::move(move));
  }
}

void move_from_other_towns(Planner& planner, int county, int town, const std::vector<int>& years,
                           double per_year) {
  TownPeople& moved = planner.plan.towns[county].from_county;
  moved.resize(years.size(), std::vector<double>(planner.baseline.towns(county).shares.size()));
  int so_far = 0;
  for (std::size_t step = 0; step < years.size(); ++step) {
    so_far += years[step];
    moved[step][town] += so_far * per_year;
  }
}

/// A state's people are shared among its counties by their size at the launch.
void add_people(Planner& planner, const Change& change, double per_year, std::string_view usual_ages,
                PlannedMoves StepPlan::*list) {
  const std::vector<int> counties = planner.edit(change.area);
  const int town = planner.baseline.town_index(change.area);
  const auto ages = planner.ages_named(change.ages.empty() ? usual_ages : change.ages);
  const std::vector<int> years =
      years_by_step(planner.model, open_years(planner.model, change, planner.plan.notes));
  if (per_year == 0) return;
  if (town >= 0) planner.counties[counties.front()].has_town_moves = true;
  if (change.origin == Origin::county) {
    std::vector<StepPlan>& within = planner.plan.towns[counties.front()].moves_within;
    within.resize(years.size());
    for (std::size_t step = 0; step < years.size(); ++step) {
      if (years[step] > 0) join_move(within[step].*list, {per_year * years[step], ages, town});
    }
    return move_from_other_towns(planner, counties.front(), town, years, per_year);
  }

  const auto size_of = [&](int county) {
    return planner.baseline.projection().counties[county]->totals.front();
  };
  double everyone = 0;
  for (const int county : counties) everyone += size_of(county);
  for (const int county : counties) {
    const double part =
        everyone > 0 ? size_of(county) / everyone : 1.0 / static_cast<double>(counties.size());
    for (std::size_t step = 0; step < years.size(); ++step) {
      if (years[step] > 0)
        join_move(planner.plan.counties[county].steps[step].*list,
                  {per_year * years[step] * part, ages, town});
    }
  }
}

}  // namespace

void add_movers(Planner& planner, const Change& change) {
  add_people(planner, change, change.amount, "typical", &StepPlan::moves);
}

void add_homes(Planner& planner, const Change& change) {
  const bool is_usual = change.usual_homes > 0 && change.amount <= change.usual_homes;
  if (is_usual) {
    planner.plan.notes.warn(
        "homes_within_usual"_code,
        "The new homes are no more than the town usually builds, which the projection already "
        "allows for, so they add nobody.",
        change.area);
  }
  add_people(planner, change, is_usual ? 0 : (change.amount - change.usual_homes) * change.people_per_home,
             "typical", &StepPlan::moves);
}

void add_students(Planner& planner, const Change& change) {
  add_people(planner, change, change.amount, "18-22", &StepPlan::held_changes);
}

void add_group_quarters(Planner& planner, const Change& change) {
  add_people(planner, change, change.amount, "20-59", &StepPlan::held_changes);
}

void add_town_count(Planner& planner, const Change& change) {
  const Model& model = planner.model;
  const int county = planner.edit(change.area).front();
  const int town = planner.baseline.town_index(change.area);
  const YearSeries& estimates = planner.baseline.towns(county).shares[town].population;
  const int first = estimates.empty() ? model.launch : std::min(estimates.begin()->first, model.launch);
  const int year = change.from.value_or(model.last_known_year());
  if (year < first) {
    throw Error(ErrorCode::bad_scenario, "The count is dated ", year,
                ", before the town's first estimate. Choose a year from ", first, " to ",
                model.year_after(model.step_count), ".");
  }
  // The estimates themselves stay as published, so a count of a known year first shows in the next one.
  Change when = change;
  when.from = when.to = std::max(year, model.last_known_year() + 1);
  const Years shown = open_years(model, when, planner.plan.notes);
  if (shown.first <= shown.last)
    planner.counties[county].counts.push_back(
        {town, year, step_of(model, shown.first), change.amount, change.origin});
}

}  // namespace popcast
