#include "popcast/projection/scenario/town_changes.hpp"

#include "popcast/core/error.hpp"
#include "popcast/projection/county_path.hpp"
#include "popcast/projection/scenario/timing.hpp"
#include "popcast/projection/town_paths.hpp"

namespace popcast {
namespace {

/// The town's figure in each year, under the changes planned so far.
YearSeries planned_town_path(const Baseline& baseline, const Plan& plan, int county, int town) {
  const TownShare& share = baseline.towns(county).shares[town];
  const std::vector<int>& years = baseline.projection().years;
  const std::vector<double> totals =
      project_county(baseline.model().counties[county], plan.counties[county]).totals;
  const Outcome::Towns towns = project_towns(baseline, plan, county, totals);
  YearSeries path(share.population.begin(), share.population.lower_bound(years.front()));
  for (std::size_t index = 0; index < years.size(); ++index) path[years[index]] = towns.exact[index][town];
  return path;
}

std::vector<double> correction_to_count(const Baseline& baseline, const Change& change,
                                        const YearSeries& path, Notes& notes) {
  const Model& model = baseline.model();
  const int year = change.from.value_or(model.last_known_year());
  if (year < path.begin()->first) {
    throw Error(ErrorCode::bad_scenario, "The count is dated ", year,
                ", before the town's first estimate. Choose a year from ", path.begin()->first, " to ",
                path.rbegin()->first, ".");
  }
  // The estimates themselves stay as published, so a count of a known year first shows in the next one.
  Change when = change;
  when.from = when.to = std::max(year, model.last_known_year() + 1);
  const double correction = change.amount - interpolate(path, year).value_or(0);
  std::vector<double> people;
  for (const int years : years_covered(model, when, notes)) people.push_back(years * correction);
  return people;
}

}  // namespace

void plan_town_change(const Baseline& baseline, const Change& change, Plan& plan) {
  const Model& model = baseline.model();
  const int county = baseline.counties_of(change.area).front();
  const int town = baseline.town_index(change.area);
  const YearSeries path = planned_town_path(baseline, plan, county, town);

  std::vector<double> by_step;
  if (change.kind == ChangeKind::town_count) {
    by_step = correction_to_count(baseline, change, path, plan.notes);
  } else {
    const double per_year =
        change.amount * (change.kind == ChangeKind::new_homes ? change.people_per_home : 1);
    for (const int years : years_covered(model, change, plan.notes)) by_step.push_back(years * per_year);
  }

  // A count says that the estimate was off, not that anyone moved, so it concerns every age alike.
  const auto ages = std::make_shared<const MoverAges>(
      mover_ages(change.kind == ChangeKind::town_count ? "all" : change.ages, model.grid));
  double moved = 0;
  for (int step = 0; step < model.step_count; ++step) {
    const double residents = std::max(0.0, path.at(model.year_after(step + 1)) + moved);
    const double people = std::max(by_step[step], -residents);
    if (people > by_step[step])
      plan.notes.warn("town_floored"_code,
                      "More people were to leave the town than live there, so it stops at zero.",
                      change.area);
    if (people == 0) continue;
    moved += people;
    plan.towns.push_back({county, town, step, people, change.origin});
    if (change.origin == Origin::outside)
      plan.counties[county].steps[step].moves.push_back({people, ages, town});
  }
}

}  // namespace popcast
