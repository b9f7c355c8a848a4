#include "popcast/reports/town_working.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/dataset/published.hpp"
#include "popcast/projection/scenario/share_choice.hpp"
#include "popcast/projection/town_paths.hpp"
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

/// The town under the same scenario with another choice for its share, so that choosing gives these figures.
TownWorking::Path path_under(const Outcome& outcome, const AreaCode& town, TownWorking::Path path) {
  const Baseline& baseline = outcome.baseline();
  Scenario scenario = outcome.scenario();
  std::erase_if(scenario.changes, [&](const Change& change) {
    return change.kind == ChangeKind::town_share && change.area == town;
  });
  if (path.choice == "held") scenario.changes.push_back({ChangeKind::town_share, town});
  if (path.choice == "trend")
    scenario.changes.push_back({ChangeKind::town_share, town, 0, path.first, path.last});
  const Outcome chosen(baseline, scenario, &outcome);
  const int county = baseline.counties_of(town).front();
  const int index = baseline.town_index(town);
  Notes unused;
  for (int step = baseline.last_known_index(); step <= baseline.model().step_count; ++step) {
    const int year = outcome.years()[step];
    path.share[year] = 100 * planned_shares(baseline, chosen.plan(), county, year, unused)[index];
    path.town[year] = chosen.towns(county).whole[step][index];
  }
  return path;
}

void add_paths(const Outcome& outcome, const ChosenShare* chosen, TownWorking& working) {
  constexpr int usual_trend_years = 10;
  const AreaCode& town = working.shares->town.code;
  const YearSeries& past = working.trend_shares = shares_for_trend(outcome.baseline(), *working.shares);
  working.choice = chosen == nullptr ? "default" : chosen->first == 0 ? "held" : "trend";
  for (const char* choice : {"default", "held"}) working.paths.push_back(path_under(outcome, town, {choice}));
  if (past.size() < 2) return;
  const int last = past.rbegin()->first;
  TownWorking::Path trend{"trend", years_around(past, last - usual_trend_years).front(), last};
  if (working.choice == "trend") trend = {"trend", chosen->first, chosen->last};
  working.paths.push_back(path_under(outcome, town, trend));
}

/// From the official figure to ours, putting in our start, then our county's growth, then our share's change.
std::optional<TownWorking::Gap> gap_to_official(const Baseline& baseline, const Series& series,
                                                const TownWorking& working) {
  const Area& town = working.shares->town;
  YearSeries official = published_totals(baseline.data(), series.id, town.code);
  official.erase(official.upper_bound(working.projected.back().year), official.end());
  if (official.empty()) return {};
  const int first = std::max(official.begin()->first, working.projected[baseline.last_known_index()].year);
  const auto [last, official_end] = *official.rbegin();
  const YearSeries official_county = published_totals(baseline.data(), series.id, town.parent);
  const auto at = [](const YearSeries& people, int year) { return interpolate(people, year).value_or(0); };
  const auto ours = [&](double TownWorking::Projected::*field, int year) {
    YearSeries people;
    for (const TownWorking::Projected& row : working.projected) people[row.year] = row.*field;
    return at(people, year);
  };
  using Row = TownWorking::Projected;
  const double official_start = at(official, first);
  const double divisor = ours(&Row::county, first) * at(official_county, last);
  if (first >= last || official_start <= 0 || divisor <= 0 || at(official_county, first) <= 0) return {};

  const double our_start = ours(&Row::from_share, first);
  const double with_start = official_end * our_start / official_start;
  const double with_county =
      std::round(with_start * ours(&Row::county, last) * at(official_county, first) / divisor);
  const double with_share = std::round(ours(&Row::from_share, last));
  const double with_local = std::round(ours(&Row::town, last));
  return TownWorking::Gap{.series = &series,
                          .year = last,
                          .official = std::round(official_end),
                          .ours = with_local,
                          .start_year = first,
                          .official_start = std::round(official_start),
                          .our_start = std::round(our_start),
                          .start = std::round(with_start) - std::round(official_end),
                          .county = with_county - std::round(with_start),
                          .share = with_share - with_county,
                          .local = with_local - with_share};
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
    Notes unused;
    const double share = planned_shares(baseline, outcome.plan(), county, year, unused)[index];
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
  const auto& chosen = outcome.plan().towns[county].chosen;
  add_paths(outcome, chosen.contains(index) ? &chosen.at(index) : nullptr, working);
  // The projection that the run is matched to, or else the newest.
  const Series* official = nullptr;
  for (const Series* series : published_series(baseline.data())) {
    if ((official == nullptr || series->id == baseline.match()) &&
        !published_totals(baseline.data(), series->id, town).empty())
      official = series;
  }
  if (official != nullptr) working.gap = gap_to_official(baseline, *official, working);
  return working;
}

}  // namespace popcast
