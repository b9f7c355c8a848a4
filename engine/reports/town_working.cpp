#include "popcast/reports/town_working.hpp"

#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/reports/place_summary.hpp"

namespace popcast {
namespace {

std::string_view reason_for_reversal(const TownWorking& working, int last_known_index) {
  const TownWorking::Projected& now = working.projected[last_known_index];
  const TownWorking::Projected& end = working.projected.back();
  if (working.past_town_growth <= 0 || end.town >= now.town) return "";
  if (end.from_share >= now.town) return "local_changes";
  if (end.share < now.share && end.county < now.county) return "both";
  return end.share < now.share ? "share_falls" : "county_shrinks";
}

}  // namespace

TownWorking work_out_town(const Outcome& outcome, const AreaCode& town) {
  const Baseline& baseline = outcome.baseline();
  const int index = baseline.town_index(town);
  if (index < 0)
    throw Error(ErrorCode::bad_request, "Area \"", town, "\" is not a town. Give a town's code.");
  const int county = baseline.counties_of(town).front();
  const TownShare& shares = baseline.towns(county).shares[index];

  TownWorking working;
  working.shares = &shares;
  for (const auto& [year, people] : shares.population) {
    const auto everyone = interpolate(shares.county_population, year);
    if (!everyone || *everyone <= 0 || year > baseline.model().last_known_year()) continue;
    const auto fitted = interpolate(shares.trend, year);
    working.history.push_back({year, std::round(people), std::round(*everyone), 100 * people / *everyone,
                               fitted ? std::optional(100 * *fitted) : std::nullopt});
  }

  const Outcome::Towns& towns = outcome.towns(county);
  for (int step = 0; step < static_cast<int>(outcome.years().size()); ++step) {
    const int year = outcome.years()[step];
    const double share = shares.share.at(year);
    const double people = towns.whole[step][index];
    const double local = std::round(towns.exact[step][index] - share * towns.county_shared[step]);
    const double county_local =
        std::round(outcome.county_totals(step, Precision::exact)[county] - towns.county_shared[step]);
    working.projected.push_back(
        {year, outcome.county_totals(step, Precision::whole_people)[county] - county_local,
         100 * interpolate(shares.trend, year).value_or(share), 100 * share, people - local, local, people});
  }

  const auto growth = [&](const YearSeries& people) {
    const auto first = interpolate(people, shares.first_fitted_year);
    const auto last = interpolate(people, shares.last_fitted_year);
    return first && last ? percent_change(*first, *last) : 0;
  };
  working.past_town_growth = growth(shares.population);
  working.past_county_growth = growth(shares.county_population);
  working.reversal = reason_for_reversal(working, baseline.last_known_index());
  return working;
}

}  // namespace popcast
