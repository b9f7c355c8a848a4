#include "popcast/towns/series.hpp"

#include <algorithm>
#include <utility>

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

std::vector<TownSeries>::iterator first_published_of(std::vector<TownSeries>& sources) {
  return std::find_if(sources.begin(), sources.end(),
                      [](const TownSeries& source) { return !source.series->is_own(); });
}

/// The people of `source` who are in none of `towns`, in each year.
YearSeries people_outside(const TownSeries& source, const TownCounts& towns) {
  YearSeries left;
  for (const auto& [year, sum] : source.sums) left[year] = source.county.at(year);
  for (const auto& [code, figures] : source.towns) {
    if (!towns.contains(code)) continue;
    for (const auto& [year, people] : figures.people) left[year] = std::max(0.0, left[year] - people);
  }
  return left;
}

}  // namespace

void merge_stand_ins(std::vector<TownSeries>& sources) {
  for (TownSeries& stand_in : sources) {
    const Series& rule = *stand_in.series;
    if (!rule.is_stand_in() || rule.is_own()) continue;
    for (TownSeries& source : sources) {
      const Series& series = *source.series;
      if (series.is_stand_in() || series.vintage != rule.vintage || series.base_year != rule.base_year ||
          series.years_pooled != rule.years_pooled)
        continue;
      for (const auto& [code, figures] : std::exchange(stand_in.towns, {})) {
        if (!source.towns.emplace(code, figures).second) continue;
        for (const auto& [year, people] : figures.people) source.sums[year] += people;
      }
    }
  }
  std::erase_if(sources, [](const TownSeries& source) { return source.towns.empty(); });
}

void carry_unlisted_towns(std::vector<TownSeries>& sources, int launch) {
  const auto leader = first_published_of(sources);
  if (leader == sources.end()) return;
  const YearSeries left = people_outside(*leader, leader->towns);
  const double left_at_launch = left.at(leader->last_year_by(launch));
  const auto is_whole = [&](const TownSeries& source) {
    const int last = source.last_year_by(launch);
    return !source.series->is_own() && source.sums.at(last) >= whole_county * source.county.at(last);
  };
  for (auto older = leader + 1; older != sources.end(); ++older) {
    // A table of a few towns must not hide the others, if an older series has them all.
    if (older->series->is_own() || (!is_whole(*older) && std::any_of(older, sources.end(), is_whole)))
      continue;
    const int last = older->last_year_by(launch);
    const YearSeries left_then = people_outside(*older, leader->towns);
    TownCounts carried;
    double people_then = 0;
    for (const auto& [code, figures] : older->towns) {
      if (leader->towns.contains(code) || !figures.people.contains(last)) continue;
      YearSeries parts;
      for (const auto& [year, people] : figures.people) {
        if (year == last || !figures.basis.is_survey())
          parts[year] = people / std::max(left_then.at(year), 1.0);
      }
      TownFigures& town = carried[code];
      town.basis = {figures.basis.series, parts.rbegin()->first, true};
      for (const auto& [year, people] : left) {
        town.people[year] = people * interpolate_or_hold(parts, year).value_or(0);
        for (const int near : years_around(parts, year)) town.from.add(year, figures.from, near);
      }
      people_then += figures.people.at(last);
    }
    if (carried.empty()) continue;
    // With no room left for them, they have become part of other towns.
    if (left_at_launch > people_then / 2) leader->towns.merge(carried);
    return;
  }
}

TownCounts take_corrections(std::vector<TownSeries>& sources, int launch) {
  TownCounts corrections;
  const auto published = first_published_of(sources);
  for (TownSeries& source : sources) {
    if (!source.series->is_own() || published == sources.end()) continue;
    std::erase_if(source.towns, [&](const auto& town) {
      const auto& [code, counts] = town;
      const bool corrects = published->lists(code, counts.people.rbegin()->first);
      if (!corrects) return false;
      TownFigures& kept = corrections[code];
      if (kept.people.empty()) kept.basis = counts.basis;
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
      town.basis = corrections.at(town.town.code).basis;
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
