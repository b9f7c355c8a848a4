#include "popcast/towns/series.hpp"

#include <algorithm>

namespace popcast {
namespace {

void scale_town_to(const TownFigures& counts, TownHistory& town) {
  YearSeries levels;
  YearSeries own_shares;
  for (const auto& [year, people] : counts.people) {
    if (!town.share.contains(year) || town.county.at(year) <= 0) continue;
    own_shares[year] = people / town.county.at(year);
    if (town.share.at(year) > 0) levels[year] = own_shares[year] / town.share.at(year);
  }
  for (auto& [year, share] : town.share) {
    share = own_shares.contains(year) ? own_shares.at(year)
                                      : share * interpolate_or_hold(levels, year).value_or(1);
    if (own_shares.contains(year)) {
      town.from.add(year, counts.from, year);
    } else if (!levels.empty()) {
      for (const int near : years_around(levels, year)) town.from.add(year, counts.from, near);
    }
  }
}

}  // namespace

TownCounts take_corrections(std::vector<TownSeries>& sources, int launch) {
  TownCounts corrections;
  const auto published = std::find_if(sources.begin(), sources.end(),
                                      [](const TownSeries& source) { return !source.series->is_own(); });
  for (TownSeries& source : sources) {
    if (!source.series->is_own() || published == sources.end()) continue;
    std::erase_if(source.towns, [&](const auto& town) {
      const auto& [code, counts] = town;
      const bool corrects = published->lists(code, counts.people.rbegin()->first);
      if (!corrects) return false;
      TownFigures& kept = corrections[code];
      for (const auto& [year, people] : counts.people) {
        if (kept.people.try_emplace(year, people).second) kept.from.add(year, counts.from, year);
      }
      return true;
    });
  }
  std::erase_if(sources, [&](const TownSeries& source) {
    return source.towns.empty() || source.last_year_by(launch) == 0;
  });
  return corrections;
}

void apply_corrections(const TownCounts& corrections, std::vector<TownHistory>& towns, Notes& notes) {
  if (corrections.empty()) return;
  YearSeries corrected;
  YearSeries others;
  for (TownHistory& town : towns) {
    const bool is_corrected = corrections.contains(town.town.code);
    if (is_corrected) {
      scale_town_to(corrections.at(town.town.code), town);
      notes.remark("town_history_scaled"_code,
                   "The town's published figures of other years were scaled to agree with yours.",
                   town.town.code);
    }
    for (const auto& [year, share] : town.share) (is_corrected ? corrected : others)[year] += share;
  }
  for (TownHistory& town : towns) {
    if (corrections.contains(town.town.code)) continue;
    for (auto& [year, share] : town.share) {
      const double room = std::max(0.0, 1 - corrected[year]);
      if (others[year] <= room + 1e-9) continue;
      share *= room / others[year];
      notes.warn(
          "towns_scaled_to_county"_code,
          "With your figures the towns add up to more than their county, so its other towns are scaled down. "
          "Give the county's population too, if it is larger.",
          town.town.parent);
    }
  }
}

}  // namespace popcast
