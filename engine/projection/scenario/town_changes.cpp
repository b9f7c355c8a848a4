#include "popcast/projection/scenario/town_changes.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/demography/raking.hpp"
#include "popcast/projection/county_path.hpp"
#include "popcast/projection/town_paths.hpp"

namespace popcast {
namespace {

Outcome::Towns towns_as_planned(const Planner& planner, int county) {
  return project_towns(planner.baseline, planner.plan, county,
                       project_county(planner.model.counties[county], planner.plan.counties[county]).totals);
}

void limit_departures(Planner& planner, int county, int town, const std::vector<double>& county_shared) {
  const TownShare& share = planner.baseline.towns(county).shares[town];
  TownPeople& from_county = planner.plan.towns[county].from_county;
  double moved = 0;
  for (int step = 0; step < planner.model.step_count; ++step) {
    StepPlan& edits = planner.plan.counties[county].steps[step];
    const double local =
        from_county.empty() ? 0 : from_county[step][town] - (step > 0 ? from_county[step - 1][town] : 0);
    std::vector<double*> departures;
    double leaving = std::max(0.0, -local);
    moved += std::max(0.0, local);
    for (auto* moves : {&edits.moves, &edits.held_changes}) {
      for (PlannedMove& move : *moves) {
        if (move.town != town) continue;
        (move.people < 0 ? leaving : moved) += std::abs(move.people);
        if (move.people < 0) departures.push_back(&move.people);
      }
    }
    if (leaving == 0) continue;
    const std::vector<double> shares = planned_shares(planner.baseline, planner.plan, county,
                                                      planner.model.year_after(step + 1), planner.plan.notes);
    const double residents = std::max(0.0, shares[town] * county_shared[step + 1] + moved);
    moved -= std::min(leaving, residents);
    if (leaving <= residents) continue;
    planner.plan.notes.warn("town_floored"_code,
                            "More people were to leave the town than live there, so it stops at zero.",
                            share.town.code);
    for (double* people : departures) *people *= residents / leaving;
    for (std::size_t later = step; local < 0 && later < from_county.size(); ++later)
      from_county[later][town] -= local * (1 - residents / leaving);
  }
}

/// A count less the town's figure for its year.
double gap_to(const Planner& planner, int county, const TownCount& count, const Outcome::Towns& towns) {
  const YearSeries& estimates = planner.baseline.towns(county).shares[count.town].population;
  YearSeries path(estimates.begin(), estimates.lower_bound(planner.model.launch));
  for (int index = 0; index <= planner.model.step_count; ++index)
    path[planner.model.year_after(index)] = towns.exact[index][count.town];
  return count.people - interpolate(path, count.year).value_or(0);
}

/// Takes `people` from the towns in proportion to `sizes`, and returns those whom they could not give.
double take_from_towns(double people, const std::vector<double>& sizes, std::vector<double>& corrections) {
  const double all = sum_of(sizes);
  if (all <= 0) return people;
  const double taken = std::min(people, all);
  for (std::size_t town = 0; town < sizes.size(); ++town) corrections[town] -= taken * sizes[town] / all;
  return people - taken;
}

void meet_counts(Planner& planner, int county) {
  const std::vector<TownCount>& counts = planner.counties[county].counts;
  const Outcome::Towns towns = towns_as_planned(planner, county);
  std::vector<double> corrections(towns.exact.front().size());
  double from_outside = 0;
  for (int step = 0; step < planner.model.step_count; ++step) {
    std::vector<const TownCount*> newest(corrections.size());
    std::vector<bool> was_counted(corrections.size());
    for (const TownCount& count : counts) {
      if (count.step == step) newest[count.town] = &count;
      if (count.step <= step) was_counted[count.town] = true;
    }
    double from_county = 0;
    std::vector<double> uncounted(corrections.size());
    std::vector<double> counted_earlier(corrections.size());
    std::vector<double> asking(corrections.size());
    for (std::size_t town = 0; town < corrections.size(); ++town) {
      if (const TownCount* count = newest[town]) {
        const double gap = gap_to(planner, county, *count, towns);
        (count->origin == Origin::county ? from_county : from_outside) += gap - corrections[town];
        corrections[town] = gap;
        if (count->origin == Origin::county) asking[town] = count->people + 1e-9;
      } else {
        (was_counted[town] ? counted_earlier : uncounted)[town] =
            std::max(0.0, towns.exact[step + 1][town] + corrections[town]);
      }
    }
    const double unmet =
        take_from_towns(take_from_towns(from_county, uncounted, corrections), counted_earlier, corrections);
    from_outside += take_from_towns(unmet, asking, corrections);
    if (std::abs(unmet) > 0.5)
      warn_of_too_few_in_other_towns(planner.model.counties[county].area, planner.plan.notes);
    planner.plan.counties[county].steps[step].recounted = from_outside;
    planner.plan.towns[county].recounted.push_back(corrections);
  }
}

}  // namespace

void settle_towns(Planner& planner) {
  for (int county = 0; county < static_cast<int>(planner.counties.size()); ++county) {
    if (planner.counties[county].has_town_moves) {
      const std::vector<double> shared =
          totals_without_towns(planner.model.counties[county], planner.plan.counties[county]);
      for (int town = 0; town < static_cast<int>(planner.baseline.towns(county).shares.size()); ++town)
        limit_departures(planner, county, town, shared);
    }
    if (!planner.counties[county].counts.empty()) meet_counts(planner, county);
  }
}

}  // namespace popcast
