#include "popcast/towns/shares.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/demography/regression.hpp"

namespace popcast {
namespace {

YearSeries shares_between(const YearSeries& shares, int first, int last) {
  return {shares.lower_bound(first), shares.upper_bound(last)};
}

int last_share_year(const TownHistory& history, int limit) {
  return std::prev(history.share.upper_bound(limit))->first;
}

/// The first year from which a trend of at most `span` years up to `last` can be measured.
int trend_start(const TownHistory& history, int last, int span) {
  return history.share.lower_bound(std::clamp(history.first_trend_year, last - span, last))->first;
}

void fit_straight_line(const TownHistory& history, const TownRequest& request, TownShare& town,
                       Notes& notes) {
  town.last_fitted_year = last_share_year(history, request.launch);
  const YearSeries shares = shares_between(
      history.share, trend_start(history, town.last_fitted_year, town_line_years - 1), town.last_fitted_year);
  town.first_fitted_year = shares.begin()->first;
  history.from.read(town.first_fitted_year, town.last_fitted_year);
  if (shares.size() < town_line_years) {
    notes.warn("town_history_short"_code,
               shares.size() == 1
                   ? "A town with only one recent year on record keeps its share of the county."
                   : "A town with fewer than five recent years on record has its line fitted to those that "
                     "there are.",
               request.county);
  }
  const Line line = fit_line(shares);
  for (int year = town.first_fitted_year; year <= request.to; ++year) town.trend[year] = line.at(year);
}

void hold_last_share(const TownHistory& history, const TownRequest& request, TownShare& town) {
  const int last = last_share_year(history, std::max(request.launch, request.observed_until));
  town.first_fitted_year = town.last_fitted_year = last;
  history.from.read(last);
  for (int year = std::min(last, request.launch); year <= request.to; ++year)
    town.trend[year] = history.share.at(last);
}

/// Keeps the logarithms of the smallest places in bounds.
constexpr double town_steadying_people = 50;

double town_people(const TownHistory& history, int year) {
  return history.share.at(year) * history.county.at(year);
}

/// A rest of county is many small places, so its size says nothing.
bool has_size(const TownHistory& history) {
  return !history.town.code.ends_with(rest_of_county_suffix);
}

/// The mean log size of the town in which the county's people live.
double typical_log_size(const std::vector<TownHistory>& histories, int known_until) {
  double sum = 0;
  double shares = 0;
  for (const TownHistory& history : histories) {
    if (!has_size(history)) continue;
    const int year = last_share_year(history, known_until);
    sum += history.share.at(year) * std::log(town_people(history, year) + town_steadying_people);
    shares += history.share.at(year);
  }
  return shares > 0 ? sum / shares : 0;
}

/// The last share, moved by a fading part of its long-run change and a slight drift toward larger towns.
/// It is held where that would go against the town's own record.
void fit_damped_trend(const TownHistory& history, const TownRequest& request, double typical_size,
                      TownShare& town) {
  constexpr int longest_base = 25;
  constexpr double half_trust_people = 500;
  constexpr double persistence = 0.97;
  const int last = last_share_year(history, std::max(request.launch, request.observed_until));
  const int first = trend_start(history, last, longest_base);
  town.first_fitted_year = first;
  town.last_fitted_year = last;
  history.from.read(first);
  history.from.read(last);
  const double now = history.share.at(last);
  const double then = history.share.at(first);
  for (int year = first; year < last; ++year)
    town.trend[year] = then + (now - then) * (year - first) / (last - first);

  const double people = town_people(history, last);
  const double people_at_old_share = then * history.county.at(last);
  // A change seen in under ten years is weaker evidence, and counts as if it had taken ten.
  const double past_change =
      std::log((people + town_steadying_people) / (people_at_old_share + town_steadying_people)) /
      std::max(10, last - first);
  double change = request.tuning.trend_weight * people / (people + half_trust_people) * past_change;
  if (has_size(history))
    change += request.tuning.size_weight * (std::log(people + town_steadying_people) - typical_size);
  // With a single year on record nothing shows which way a town is moving.
  if (first == last) change = 0;
  for (const int span : {longest_base, 10, 5}) {
    const int start = trend_start(history, last, span);
    history.from.read(start);
    if (change * (now - history.share.at(start)) < 0) change = 0;
  }
  town.trend[last] = now;
  for (int year = last + 1; year <= request.to; ++year) {
    town.trend[year] = town.trend[year - 1] * std::exp(change);
    change *= persistence;
  }
}

/// Observed shares while they last, then the trend; floored at zero and rescaled to add up to one.
void settle_shares(const std::vector<TownHistory>& histories, const TownRequest& request, int year,
                   std::vector<TownShare>& towns, Notes& notes) {
  const bool may_be_observed = year <= std::max(request.launch, request.observed_until);
  double sum = 0;
  for (std::size_t index = 0; index < towns.size(); ++index) {
    const YearSeries& observed = histories[index].share;
    TownShare& town = towns[index];
    const double share = may_be_observed && observed.contains(year) ? observed.at(year) : town.trend.at(year);
    if (may_be_observed) histories[index].from.read(year);
    if (share < 0) {
      notes.warn(
          "town_trend_floored"_code,
          "The town's trend falls below zero, so it is held at zero and the county's other towns are scaled "
          "to fit.",
          town.town.code);
    }
    sum += town.share[year] = std::max(share, 0.0);
  }
  if (year == request.launch && sum > 1.001) {
    notes.warn("towns_scaled_to_county"_code,
               "The towns add up to more than their county, so they are scaled down to fit it.",
               request.county);
  }
  for (TownShare& town : towns)
    town.share[year] = sum > 0 ? town.share[year] / sum : 1 / static_cast<double>(towns.size());
}

/// Moves each share along its trend. Of the gains and the losses the larger sum is cut down to the smaller,
/// since rescaling all shares would turn slow falls into rises.
void step_shares(int year, std::vector<TownShare>& towns) {
  std::vector<double> moves;
  double gains = 0;
  double losses = 0;
  for (const TownShare& town : towns) {
    const double before = town.trend.at(year - 1);
    moves.push_back(before > 0 ? town.share.at(year - 1) * (town.trend.at(year) / before - 1) : 0);
    (moves.back() > 0 ? gains : losses) += std::abs(moves.back());
  }
  for (std::size_t index = 0; index < towns.size(); ++index) {
    const double move = moves[index];
    const double part = move == 0 ? 0 : std::min(gains, losses) / (move > 0 ? gains : losses);
    towns[index].share[year] = towns[index].share.at(year - 1) + move * part;
  }
}

void note_small_towns(const std::vector<TownHistory>& histories, int known_until, Notes& notes) {
  constexpr int very_small = 250;
  for (const TownHistory& history : histories) {
    if (std::round(town_people(history, last_share_year(history, known_until))) >= very_small) continue;
    notes.remark("town_very_small"_code,
                 concat("With fewer than ", very_small,
                        " people, a few households moving can change this place more than any trend. Take "
                        "its figure as a rough guide."),
                 history.town.code);
  }
}

}  // namespace

std::vector<TownShare> fit_town_shares(const Evidence& evidence, const TownRequest& request, Notes& notes) {
  return fit_town_shares(town_histories(evidence, request.county, request.launch, notes), request, notes);
}

std::vector<TownShare> fit_town_shares(const std::vector<TownHistory>& histories, const TownRequest& request,
                                       Notes& notes) {
  const int known_until = std::max(request.launch, request.observed_until);
  const double typical_size = typical_log_size(histories, known_until);
  int last_observed = request.launch;
  std::vector<TownShare> towns;
  for (const TownHistory& history : histories) {
    TownShare& town = towns.emplace_back();
    town.town = history.town;
    town.basis = history.basis;
    town.first_trend_year = history.first_trend_year;
    last_observed = std::max(last_observed, last_share_year(history, known_until));
    town.county_population = history.county;
    for (const auto& [year, share] : history.share) town.population[year] = share * history.county.at(year);
    switch (request.trend) {
      case TownTrend::straight_line:
        fit_straight_line(history, request, town, notes);
        break;
      case TownTrend::damped:
        fit_damped_trend(history, request, typical_size, town);
        break;
      case TownTrend::constant:
        hold_last_share(history, request, town);
        break;
    }
    if (town.last_fitted_year < request.launch) {
      notes.stand_in("town_share_projected"_code,
                     concat("Town figures end in ", town.last_fitted_year, ", so their shares in ",
                            request.launch, " are projected too."),
                     request.county);
    }
  }
  for (int year = request.launch; year <= request.to; ++year) {
    if (request.trend == TownTrend::damped && year > last_observed) {
      step_shares(year, towns);
    } else {
      settle_shares(histories, request, year, towns, notes);
    }
  }
  note_small_towns(histories, known_until, notes);
  return towns;
}

bool fix_shares(std::vector<double>& shares, const std::map<int, double>& fixed) {
  double room = 1;
  for (const auto& [town, share] : fixed) {
    room -= share;
    shares[town] = 0;
  }
  const double others = sum_of(shares);
  for (double& share : shares) share *= others > 0 ? std::max(room, 0.0) / others : 0;
  for (const auto& [town, share] : fixed) shares[town] = share;
  const double sum = sum_of(shares);
  for (double& share : shares) share = sum > 0 ? share / sum : 1 / static_cast<double>(shares.size());
  // Published figures are rounded, and so miss their county by a few people.
  constexpr double rounding = 5e-4;
  return std::abs(sum - 1) < rounding;
}

}  // namespace popcast
