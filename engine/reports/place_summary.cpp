#include "popcast/reports/place_summary.hpp"

#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/projection/area_rates.hpp"

namespace popcast {
namespace {

std::string_view leading_flow_of(const Components& total) {
  const double natural_change = total.births - total.deaths;
  if (std::abs(total.net_migration) > std::abs(natural_change)) return "migration";
  return natural_change >= 0 ? "births" : "deaths";
}

std::string_view match_status_of(const Baseline& baseline, const PlaceSummary& summary) {
  const PlaceYear& known = summary.years[baseline.last_known_index()];
  YearSeries published{{known.year, known.baseline}};
  for (const Reference& reference : summary.past.references) {
    if (reference.series->id == baseline.match())
      published.insert(reference.totals.upper_bound(baseline.model().last_known_year()),
                       reference.totals.end());
  }
  if (published.size() == 1) return "no_figure";
  bool is_moved = false;
  for (const PlaceYear& year : summary.years) {
    is_moved = is_moved || year.difference != 0;
    // The publisher's parts and totals are rounded apart.
    const auto total = interpolate(published, year.year);
    if (total && std::abs(year.baseline - *total) > 2 + 5e-4 * *total) return "missed";
  }
  return is_moved ? "moved" : "met";
}

}  // namespace

Notes notes_for(const Outcome& outcome, const Region& region, Results results, const Notes& more) {
  Notes all = outcome.notes(results);
  all.add(more);
  for (const AreaCode& area : region.areas()) {
    if (outcome.baseline().town_index(area) >= 0)
      all.add(outcome.towns(outcome.baseline().counties_of(area).front()).notes);
  }
  Notes kept;
  for (Note note : all.all()) {
    if (!region.is_concerned(note.areas)) continue;
    std::erase_if(note.areas, [&](const AreaCode& area) { return !region.is_concerned({area}); });
    kept.add(note);
  }
  return kept;
}

void note_town_ages(const Baseline& baseline, const AreaCode& town, Notes& notes) {
  const Baseline::TownAges& ages = baseline.town_ages(baseline.counties_of(town).front());
  const AgeProfile& profile = ages.profiles[baseline.town_index(town)];
  if (profile.is_surveyed) {
    notes.stand_in("town_ages_from_survey"_code,
                   "Its ages rest on the American Community Survey, not on a count. They can be far out in a "
                   "small place.",
                   town);
  }
  if (const auto year = profile.year) {
    notes.stand_in("town_ages_from_profile"_code,
                   concat("A town's ages start from its own of ", *year,
                          ", and its difference from the county is carried forward. Within a "
                          "five-year group they follow the county's."),
                   town);
  } else {
    notes.warn("town_ages_from_county"_code,
               "No ages are on record for this place, so it has the shape of its county, less any "
               "towns that have their own. Its real ages may differ much.",
               town);
  }
}

double percent_change(double from, double to) {
  return from > 0 ? 100 * (to / from - 1) : 0;
}

std::vector<Components> flows_by_step(const Outcome& outcome, const Region& region) {
  std::vector<Components> steps(outcome.baseline().model().step_count);
  for (std::size_t step = 0; step < steps.size(); ++step) {
    const std::vector<Components> flows =
        outcome.county_components(static_cast<int>(step), Precision::whole_people);
    for (const int county : region.counties()) steps[step] += flows[county];
  }
  return steps;
}

void trace_drivers(const Outcome& outcome, const Region& region, const std::vector<Components>& flows,
                   YearSeries Driver::*path, PlacePast& drivers) {
  const Model& model = outcome.baseline().model();
  const AreaRates rates(outcome.baseline(), region.counties(), outcome.plan().counties);
  const std::vector<double> life = rates.life_expectancies();
  for (int step = outcome.baseline().last_known_index(); step < model.step_count; ++step) {
    const int year = model.year_after(step + 1);
    (drivers.children_per_woman.*path)[year] = rates.children_per_woman(step);
    (drivers.life_expectancy.*path)[year] = life[step];
    (drivers.net_migration.*path)[year] = std::round(flows[step].net_migration / model.grid.width);
  }
}

PlaceSummary summarise_place(const Outcome& unchanged, const Outcome& outcome, const Region& region,
                             PlacePast past) {
  const Baseline& baseline = outcome.baseline();
  PlaceSummary summary;
  summary.past = std::move(past);
  const std::vector<Components> flows = flows_by_step(outcome, region);
  trace_drivers(outcome, region, flows, &Driver::scenario, summary.past);

  const std::vector<double> people = region.totals(outcome);
  const std::vector<double> before = region.totals(unchanged);
  const RangePlace place = baseline.range_place(region.level(), people.front(), region.counties());
  const double today = people[baseline.last_known_index()];
  for (std::size_t index = 0; index < people.size(); ++index) {
    const int year = outcome.years()[index];
    summary.years.push_back({year, people[index], before[index], people[index] - before[index],
                             people[index] - today, percent_change(today, people[index]),
                             baseline.range_around(place, year, people[index], Precision::whole_people)});
  }
  summary.range_tested_until = baseline.range_tested_until();

  const auto per_year = [&](double sum) { return std::round(sum / baseline.model().grid.width); };
  for (std::size_t step = baseline.last_known_index(); step < flows.size(); ++step) {
    summary.flows.push_back(
        {outcome.years()[step],
         outcome.years()[step + 1],
         {per_year(flows[step].births), per_year(flows[step].deaths), per_year(flows[step].net_migration)}});
    summary.flow_total += flows[step];
  }
  if (const int years = outcome.years().back() - outcome.years()[baseline.last_known_index()]; years > 0)
    summary.assumed_moves_per_year = std::round(summary.flow_total.net_migration / years);
  summary.leading_flow = leading_flow_of(summary.flow_total);
  if (!baseline.match().empty()) summary.match_status = match_status_of(baseline, summary);
  summary.notes = notes_for(outcome, region);
  return summary;
}

}  // namespace popcast
