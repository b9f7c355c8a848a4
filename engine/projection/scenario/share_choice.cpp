#include "popcast/projection/scenario/share_choice.hpp"

#include <algorithm>

#include "popcast/core/error.hpp"

namespace popcast {
namespace {

double yearly_change_in_share(const YearSeries& shares, int first, int last) {
  if (first < last && shares.contains(first) && shares.contains(last))
    return (shares.at(last) - shares.at(first)) / (last - first);
  std::vector<int> years;
  for (const auto& [year, share] : shares) years.push_back(year);
  throw Error(ErrorCode::bad_scenario, "The town's share has no trend from ", first, " to ", last, ". ",
              years.size() < 2 ? "It has too few years on record; leave them out to hold its share."
                               : concat("Choose two of: ", join(years), "."));
}

}  // namespace

YearSeries shares_for_trend(const Baseline& baseline, const TownShare& town) {
  YearSeries shares;
  for (const auto& [year, people] : town.population) {
    const double county = town.county_population.at(year);
    if (year >= town.first_trend_year && year <= baseline.model().last_known_year() && county > 0)
      shares[year] = people / county;
  }
  return shares;
}

void choose_share(Planner& planner, const Change& change) {
  const Baseline& baseline = planner.baseline;
  const int county = baseline.counties_of(change.area).front();
  const int index = baseline.town_index(change.area);
  const TownShare& town = baseline.towns(county).shares[index];
  ChosenShare& chosen = planner.plan.towns[county].chosen[index];
  chosen.first = change.from.value_or(0);
  chosen.last = change.to.value_or(0);
  const double slope = change.from || change.to ? yearly_change_in_share(shares_for_trend(baseline, town),
                                                                         chosen.first, chosen.last)
                                                : 0;
  const int known = baseline.projection().years[baseline.last_known_index()];
  for (int year = known + 1; year <= baseline.projection().years.back(); ++year) {
    const double share = town.share.at(known) + slope * (year - known);
    chosen.share[year] = std::clamp(share, 0.0, 1.0);
    if (chosen.share[year] == share) continue;
    planner.plan.notes.warn(
        "town_trend_stopped"_code,
        "The chosen trend would take the town below zero or beyond its county, so it stops there.",
        change.area);
  }
}

}  // namespace popcast
