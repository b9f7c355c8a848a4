#include "popcast/towns/shares.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/demography/regression.hpp"
#include "popcast/towns/history.hpp"

namespace popcast {
namespace {

YearSeries shares_between(const YearSeries& shares, int first, int last) {
  return {shares.lower_bound(first), shares.upper_bound(last)};
}

int last_share_year(const TownHistory& history, int limit) {
  return std::prev(history.share.upper_bound(limit))->first;
}

void fit_straight_line(const TownHistory& history, const TownRequest& request, TownShare& town,
                       Notes& notes) {
  town.last_fitted_year = last_share_year(history, request.launch);
  const YearSeries shares =
      shares_between(history.share, town.last_fitted_year - town_line_years + 1, town.last_fitted_year);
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

/// The mean log size of the town in which the county's people live.
double typical_log_size(const std::vector<TownHistory>& histories, int known_until) {
  double sum = 0;
  double shares = 0;
  for (const TownHistory& history : histories) {
    const int year = last_share_year(history, known_until);
    sum += history.share.at(year) * std::log(town_people(history, year) + town_steadying_people);
    shares += history.share.at(year);
  }
  return shares > 0 ? sum / shares : 0;
}

/// The last share, moved by a fading part of its long-run change and a slight drift toward larger towns.
void fit_damped_trend(const TownHistory& history, const TownRequest& request, double typical_size,
                      TownShare& town) {
  constexpr int longest_base = 25;
  constexpr double half_trust_people = 500;
  constexpr double persistence = 0.97;
  const int last = last_share_year(history, std::max(request.launch, request.observed_until));
  const int first = history.share.lower_bound(last - longest_base)->first;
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
  double change = request.tuning.trend_weight * people / (people + half_trust_people) * past_change +
                  request.tuning.size_weight * (std::log(people + town_steadying_people) - typical_size);
  // With a single year on record nothing shows which way a town is moving.
  if (first == last) change = 0;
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

}  // namespace

std::vector<TownShare> fit_town_shares(const Evidence& evidence, const TownRequest& request, Notes& notes) {
  const std::vector<TownHistory> histories = town_histories(evidence, request.county, request.launch, notes);
  const double typical_size = typical_log_size(histories, std::max(request.launch, request.observed_until));
  std::vector<TownShare> towns;
  for (const TownHistory& history : histories) {
    TownShare& town = towns.emplace_back();
    town.town = history.town;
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
  for (int year = request.launch; year <= request.to; ++year)
    settle_shares(histories, request, year, towns, notes);
  return towns;
}

}  // namespace popcast
