#include "popcast/towns/history.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "popcast/core/text.hpp"
#include "popcast/dataset/history/history.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/towns/series.hpp"

namespace popcast {
namespace {

/// The county's totals of the same vintage as its towns'.
void add_county_totals(TownSeries& source, const Evidence& evidence, const AreaCode& county) {
  const Series& series = *source.series;
  for (const Observed& record : evidence.records(county, Measure::population)) {
    if (record.series->vintage != series.vintage || record.series->base_year != series.base_year) continue;
    const auto total = count_of(*record.cells);
    if (!total || (record.series != &series && source.county.contains(record.year))) continue;
    source.county[record.year] = *total;
    source.county_from.forget(record.year);
    source.county_from.add(record.year, record);
  }
}

/// Where a series has no total for the county, its towns' sum serves, unless they are plainly not all of it.
void complete_county_totals(TownSeries& source, const YearSeries& other_totals, const AreaCode& county,
                            Notes& notes) {
  const auto outside_total = [&](int year) { return interpolate_or_hold(other_totals, year).value_or(0); };
  const bool is_partial = std::any_of(source.sums.begin(), source.sums.end(), [&](const auto& sum) {
    return sum.second < whole_county * outside_total(sum.first);
  });
  for (const auto& [year, sum] : source.sums) {
    if (source.county.contains(year)) continue;
    source.county[year] = is_partial ? std::max(sum, outside_total(year)) : sum;
    if (!is_partial) continue;
    notes.stand_in(
        "town_county_total"_code,
        "Some town figures came with no county total, so their shares are of the county's latest estimate "
        "for that year.",
        county);
  }
}

std::vector<TownSeries> town_series_of(const Evidence& evidence, const AreaCode& county, int launch,
                                       Notes& notes) {
  std::map<std::string, TownSeries> by_id;
  for (const AreaCode& town : evidence.children(county)) {
    for (const Observed& record : evidence.records(town, Measure::population)) {
      const auto people = count_of(*record.cells);
      if (!people) continue;
      TownSeries& source = by_id[record.series->id];
      source.series = record.series;
      TownFigures& figures = source.towns[town];
      figures.people[record.year] = *people;
      figures.from.add(record.year, record);
      figures.basis = {record.series, record.year};
      source.sums[record.year] += *people;
    }
  }
  std::vector<TownSeries> sources;
  for (auto& [id, source] : by_id) {
    if (source.last_year_by(launch) != 0 || source.series->is_own()) sources.push_back(std::move(source));
  }
  merge_stand_ins(sources);
  std::optional<YearSeries> other_totals;
  for (TownSeries& source : sources) {
    add_county_totals(source, evidence, county);
    const auto has_total = [&totals = source.county](const auto& sum) { return totals.contains(sum.first); };
    if (!std::all_of(source.sums.begin(), source.sums.end(), has_total)) {
      Notes unused;
      if (!other_totals)
        other_totals = History(evidence.logged_in(nullptr), launch, unused).newest_totals(county);
      complete_county_totals(source, *other_totals, county, notes);
    }
  }
  return sources;
}

/// The leading series first. It is best if it has the years to which a line is fitted.
std::vector<TownSeries> in_order(std::vector<TownSeries> sources, int launch, std::optional<int> cut_off) {
  return by_precedence(std::move(sources), cut_off, [&](const TownSeries& source) {
    const int last = source.last_year_by(launch);
    const auto recent_years =
        std::distance(source.sums.upper_bound(last - town_line_years), source.sums.upper_bound(last));
    return Candidate{.series = source.series, .reach = last, .fullness = static_cast<int>(recent_years)};
  });
}

TownHistory history_in(const TownSeries& source, const Area& town) {
  const TownFigures& figures = source.towns.at(town.code);
  TownHistory history{town, {}, {}, figures.from, figures.basis};
  if (figures.basis.is_survey())
    history.first_trend_year = figures.basis.is_carried ? figures.people.begin()->first : figures.basis.year;
  for (const auto& [year, people] : figures.people) {
    history.from.add(year, source.county_from, year);
    history.county[year] = source.county.at(year);
    history.share[year] = history.county[year] > 0 ? people / history.county[year] : 0;
  }
  return history;
}

/// Adds an older series' earlier years. Its gap at the joint is spread back to its census, where it was
/// right.
void join_earlier_years(YearSeries& joined, const YearSeries& older, int census) {
  const auto [joint, value] = *joined.begin();
  const double gap = older.contains(joint) && older.at(joint) > 0 ? value / older.at(joint) - 1 : 0;
  for (const auto& [year, old_value] : older) {
    if (year >= joint) break;
    const bool has_census = census > 0 && census < joint;
    const double part = has_census ? std::max(0.0, 1.0 * (year - census) / (joint - census)) : 1;
    joined[year] = old_value * (1 + gap * part);
  }
}

void trace_earlier_years(TownHistory& joined, const TownHistory& older, int census) {
  const int joint = joined.share.begin()->first;
  for (const auto& [year, share] : older.share) {
    if (year >= joint || older.from.empty()) break;
    joined.from.add(year, older.from, year);
    if (!older.share.contains(joint) || (census < joint && year <= census)) continue;
    joined.from.add(year, older.from, joint);
    joined.from.add(year, joined.from, joint);
  }
}

TownHistory joined_history(const std::vector<TownSeries>& sources, const Area& town) {
  TownHistory joined{town, {}, {}};
  int census = 0;
  for (const TownSeries& source : sources) {
    if (!source.towns.contains(town.code)) continue;
    TownHistory older = history_in(source, town);
    const int older_census = source.series->base_year;
    if (joined.share.empty()) {
      joined = std::move(older);
    } else if (older.basis.is_survey() && !older.basis.is_carried) {
      continue;
    } else {
      joined.first_trend_year = std::max(joined.first_trend_year, older.first_trend_year);
      // With no year in common the gap is unknown, and only what stood on a census can be compared.
      if (!older.share.contains(joined.share.begin()->first) && older_census > 0 && older_census < census) {
        older.share.erase(older.share.upper_bound(older_census), older.share.end());
        older.county.erase(older.county.upper_bound(older_census), older.county.end());
      }
      trace_earlier_years(joined, older, older_census);
      join_earlier_years(joined.share, older.share, older_census);
      join_earlier_years(joined.county, older.county, older_census);
    }
    census = older_census;
  }
  return joined;
}

/// Towns of the leading series, and of the leading official one where a user's figures lie over it.
bool stands_at_launch(const std::vector<TownSeries>& sources, const AreaCode& town, int launch) {
  for (const TownSeries& source : sources) {
    if (source.lists(town, source.last_year_by(launch))) return true;
    if (!source.series->is_own()) break;
  }
  return false;
}

std::optional<TownHistory> rest_of_county(const std::vector<TownHistory>& towns, const Area& county,
                                          int launch) {
  TownHistory rest{rest_of(county), {}, {}};
  double people_at_launch = 0;
  for (const TownHistory& town : towns)
    rest.first_trend_year = std::max(rest.first_trend_year, town.first_trend_year);
  for (const auto& [year, total] : towns.front().county) {
    double share = 1;
    bool is_known = true;
    for (const TownHistory& town : towns) {
      const auto last = std::prev(town.share.end());
      const auto found = year > last->first ? last : town.share.find(year);
      is_known = is_known && found != town.share.end();
      if (is_known) share -= found->second;
    }
    if (!is_known) continue;
    rest.share[year] = std::max(share, 0.0);
    rest.county[year] = total;
    if (year <= launch) people_at_launch = share * total;
  }
  return people_at_launch >= 0.5 ? std::optional(rest) : std::nullopt;
}

void note_basis(const TownHistory& history, Notes& notes) {
  const auto& [series, year, is_carried] = history.basis;
  const AreaCode& town = history.town.code;
  if (history.basis.is_survey()) {
    notes.stand_in(
        "town_from_survey"_code,
        concat("The town's figure rests on a survey's mean for ", year - series->years_pooled + 1, " to ",
               year, ", not on a count. It can be far out in a small place, so it sets no trend."),
        town);
  }
  if (is_carried) {
    notes.stand_in("town_share_carried"_code,
                   concat("The newest estimates leave this place out. Its figures since the last census are "
                          "its part of the people whom they leave over, as last known in ",
                          year, "."),
                   town);
  }
  if (series->is_stand_in()) notes.stand_in("town_estimated"_code, series->estimated, town);
  if (!history.town.other_counties.empty()) {
    notes.stand_in("town_in_several_counties"_code,
                   "This place lies in several counties. All of it is counted as a share of its main county, "
                   "so the rest of that county is too small, and the rest of the others too large.",
                   town);
  }
}

}  // namespace

std::vector<TownHistory> town_histories(const Evidence& evidence, const AreaCode& county, int launch,
                                        Notes& notes) {
  std::vector<TownSeries> sources =
      in_order(town_series_of(evidence, county, launch, notes), launch, evidence.known_until());
  carry_unlisted_towns(sources, launch);
  const TownCounts corrections = take_corrections(sources, launch);
  std::vector<TownHistory> towns;
  for (const AreaCode& town : evidence.children(county)) {
    if (stands_at_launch(sources, town, launch))
      towns.push_back(joined_history(sources, evidence.area(town)));
  }
  std::erase_if(towns, [&](const TownHistory& town) { return town.share.begin()->first > launch; });
  if (towns.empty()) return towns;
  apply_corrections(corrections, towns, notes);
  for (const TownHistory& town : towns) note_basis(town, notes);
  if (auto rest = rest_of_county(towns, evidence.area(county), launch)) towns.push_back(std::move(*rest));
  return towns;
}

}  // namespace popcast
