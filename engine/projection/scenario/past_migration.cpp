#include "popcast/projection/scenario/past_migration.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/dataset/age_cells.hpp"
#include "popcast/methods/common/runner.hpp"
#include "popcast/projection/scenario/timing.hpp"

namespace popcast {
namespace {

/// Whether a year's net migration is a user's own, or was published with totals that changed by `change`.
bool needs_no_revision(const std::vector<Observed>& flows, const std::vector<Observed>& people, int year,
                       double moved, double change) {
  return std::any_of(flows.begin(), flows.end(), [&](const Observed& flow) {
    if (flow.year != year || total_of(*flow.cells) != moved) return false;
    double published = 0;
    for (const Observed& count : people) {
      if (count.series == flow.series && (count.year == year || count.year == year - 1))
        published += (count.year == year ? 1 : -1) * total_of(*count.cells).value_or(0);
    }
    return flow.series->is_own() || std::abs(published - change) < 0.5;
  });
}

/// Net migration in those of the years that have it. Where a census has since revised the totals, it is what
/// births and deaths leave of their change.
YearSeries net_migration_in(const Baseline& baseline, const AreaCode& area, Years years, Notes& notes) {
  const Evidence& evidence = baseline.evidence();
  const YearSeries& totals = baseline.model().observed_until > baseline.model().launch
                                 ? baseline.history().looking().newest_totals(area)
                                 : baseline.history().looking().totals(area);
  const YearSeries births = yearly_totals(evidence, area, Measure::births);
  const YearSeries deaths = yearly_totals(evidence, area, Measure::deaths);
  const std::vector<Observed> flows = evidence.records(area, Measure::net_migration);
  const std::vector<Observed> people = evidence.records(area, Measure::population);
  YearSeries moved = read_yearly_totals(evidence, area, Measure::net_migration, years.first, years.last);
  Years revised{years.last + 1, years.first - 1};
  for (int year = years.first; year <= years.last; ++year) {
    if (!totals.contains(year) || !totals.contains(year - 1) || !births.contains(year) ||
        !deaths.contains(year))
      continue;
    const double change = totals.at(year) - totals.at(year - 1);
    if (moved.contains(year) && needs_no_revision(flows, people, year, moved[year], change)) continue;
    moved[year] = change - births.at(year) + deaths.at(year);
    revised = {std::min(revised.first, year), year};
  }
  if (revised.first <= revised.last) {
    baseline.history().read_newest_totals(area, revised.first - 1, revised.last);
    for (const Measure measure : {Measure::births, Measure::deaths})
      read_yearly_totals(evidence, area, measure, revised.first, revised.last);
    notes.remark(
        "past_migration_revised"_code,
        concat("Net migration in ", years.first, " to ", years.last,
               " is the change in the population shown, less births, plus deaths. It can differ from "
               "the figures first published."),
        area);
  }
  return moved;
}

double mean_net_migration(const Baseline& baseline, const AreaCode& area, Years years, Notes& notes) {
  const YearSeries moved = net_migration_in(baseline, area, years, notes);
  const auto mean = mean_between(moved, years.first, years.last);
  if (!mean) {
    const YearSeries observed = yearly_totals(baseline.evidence(), area, Measure::net_migration);
    throw Error(ErrorCode::bad_scenario, display_name(baseline.evidence().area(area)),
                " has no net migration on record for ", years.first, " to ", years.last, ". ",
                observed.empty() ? "Add the Census Bureau's county components of change (co-est alldata)."
                                 : concat("Choose years from ", observed.begin()->first, " to ",
                                          observed.rbegin()->first, "."));
  }
  if (static_cast<int>(moved.size()) <= years.last - years.first) {
    notes.remark("past_migration_partial"_code,
                 concat("Net migration is on record for ", moved.size(), " of the years ", years.first,
                        " to ", years.last, "; their mean is used."),
                 area);
  }
  return *mean;
}

/// Follows each cohort through the period, a step at a time, leaving out the people whom the method holds.
/// Losses become rates, so that they shrink with the cohort, and gains stay numbers, so that they do not
/// compound. Returns false if the period has no two years with ages a step apart.
bool measure_ages(const Baseline& baseline, const CountyModel& county, Years years, PastMigration& past) {
  const AgeGrid grid = baseline.model().grid;
  const std::vector<int> with_ages = baseline.history().years_with_ages(county.area);
  const int last = std::min(years.last, with_ages.back());
  const int first = std::max(std::min(years.first - 1, last - grid.width), with_ages.front());
  if (last < years.first || last - first < grid.width) return false;

  const auto residents_in = [&](int year) {
    CohortTable people = baseline.history().nearest_cohorts(county.area, year, grid);
    for (const PopulationModel& population : county.populations) {
      if (const CohortTable* held = held_at(population, 0)) people -= *held;
    }
    for (double& cell : people.cells()) cell = std::max(cell, 0.0);
    return people;
  };
  CohortTable start(grid);
  CohortTable end(grid);
  const int windows = last - first - grid.width + 1;
  for (int year = first; year <= last; ++year) {
    const CohortTable people = residents_in(year);
    if (year + grid.width <= last) start.add_scaled(people, 1.0 / windows);
    if (year - grid.width >= first) end.add_scaled(people, 1.0 / windows);
  }
  CohortTable expected(grid);
  advance(start, baseline.vital().natural_rates(county.area, first + 1, last, grid), expected);

  past.departure_rates = past.arrivals = CohortTable(grid);
  const int open = expected.ages() - 1;
  for (const Sex sex : sexes) {
    // A single year's infants differ from its births by errors of estimate more than by moves.
    if (grid.width > 1) past.arrivals(sex, 0) = end(sex, 0) - expected(sex, 0);
    for (int age = 1; age <= open; ++age) {
      const double net = end(sex, age) - expected(sex, age);
      if (net >= 0) {
        past.arrivals(sex, age) = net;
      } else {
        past.departure_rates(sex, age - 1) = net / expected(sex, age);
      }
    }
    past.departure_rates(sex, open) = past.departure_rates(sex, open - 1);
  }
  return true;
}

}  // namespace

void repeat_past_migration(Planner& planner, const Change& change) {
  const Model& model = planner.model;
  const Years years{change.from.value_or(0), change.to.value_or(0)};
  const std::vector<double> open = progress_by_step(model, {});
  for (const int county : planner.edit(change.area)) {
    if (!planner.counties[county].past_set_by.empty()) continue;
    planner.counties[county].past_set_by = change.area;
    CountyPlan& plan = planner.plan.counties[county];
    const AreaCode& area = model.counties[county].area;
    plan.past.net = model.grid.width * mean_net_migration(planner.baseline, area, years, planner.plan.notes);
    if (!measure_ages(planner.baseline, model.counties[county], years, plan.past)) {
      planner.plan.notes.stand_in("past_migration_ages"_code,
                                  concat("The population of ", years.first, " to ", years.last,
                                         " is not on record by age, so movers keep the method's own ages."),
                                  area);
    }
    for (int step = 0; step < model.step_count; ++step) {
      plan.steps[step].past_part = open[step];
      plan.steps[step].open_part = 1 - open[step];
    }
  }
}

}  // namespace popcast
