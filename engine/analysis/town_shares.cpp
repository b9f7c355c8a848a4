#include "analysis/town_shares.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/town_history.hpp"
#include "core/text.hpp"
#include "demography/regression.hpp"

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
  if (shares.size() < town_line_years) {
    notes.warn(shares.size() == 1
                   ? "A town with only one recent year on record keeps its share of the county."
                   : "A town with fewer than five recent years on record has its line fitted "
                     "to those that there are.",
               request.county);
  }
  const Line line = fit_line(shares);
  for (int year = town.first_fitted_year; year <= request.to; ++year) town.trend[year] = line.at(year);
}

void fit_damped_trend(const TownHistory& history, const TownRequest& request, TownShare& town) {
  const int last = last_share_year(history, std::max(request.launch, request.observed_until));
  const YearSeries shares = shares_between(history.share, last - 20, last);
  town.first_fitted_year = shares.begin()->first;
  town.last_fitted_year = last;
  const double now = shares.at(last);
  const double then = shares.begin()->second;
  const double pace =
      now + then > 0 ? 2 * (now - then) / (now + then) / std::max(10, last - town.first_fitted_year) : 0;
  for (int year = town.first_fitted_year; year <= request.to; ++year) {
    const double ahead = year - last;
    town.trend[year] = now * std::exp(ahead <= 0 ? pace * ahead : 0.4 * pace * ahead / (1 + ahead / 30));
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
    if (share < 0) {
      notes.warn(
          "The town's trend falls below zero, so it is held at zero and the county's other towns are "
          "scaled to fit.",
          town.town.code);
    }
    sum += town.share[year] = std::max(share, 0.0);
  }
  if (year == request.launch && sum > 1.001) {
    notes.warn("The towns add up to more than their county, so they are scaled down to fit it.",
               request.county);
  }
  for (TownShare& town : towns)
    town.share[year] = sum > 0 ? town.share[year] / sum : 1 / static_cast<double>(towns.size());
}

}  // namespace

std::vector<TownShare> fit_town_shares(const Evidence& evidence, const TownRequest& request, Notes& notes) {
  const std::vector<TownHistory> histories = town_histories(evidence, request.county, request.launch, notes);
  std::vector<TownShare> towns;
  for (const TownHistory& history : histories) {
    TownShare& town = towns.emplace_back();
    town.town = history.town;
    town.county_population = history.county;
    for (const auto& [year, share] : history.share) town.population[year] = share * history.county.at(year);
    if (request.trend == TownTrend::straight_line) {
      fit_straight_line(history, request, town, notes);
    } else {
      fit_damped_trend(history, request, town);
    }
    if (town.last_fitted_year < request.launch) {
      notes.stand_in(concat("Town figures end in ", town.last_fitted_year, ", so their shares in ",
                            request.launch, " are projected too."),
                     request.county);
    }
  }
  for (int year = request.launch; year <= request.to; ++year)
    settle_shares(histories, request, year, towns, notes);
  return towns;
}

}  // namespace popcast
