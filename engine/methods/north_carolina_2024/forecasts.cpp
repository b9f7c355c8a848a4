#include "popcast/methods/north_carolina_2024/forecasts.hpp"

#include <cmath>
#include <utility>

#include "popcast/core/text.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast::north_carolina {
namespace {

/// By series, kept apart because a change between two of them is not a trend.
using SeriesParts = std::map<const Series*, YearSeries>;

/// Takes out the series that comes closest to `year` from before it, cut off at that year.
YearSeries take_series_before(SeriesParts& parts, int year) {
  std::vector<Candidate> candidates;
  for (auto& [series, values] : parts) {
    values.erase(values.upper_bound(year), values.end());
    if (!values.empty()) candidates.push_back({.series = series, .reach = values.rbegin()->first});
  }
  if (candidates.empty()) return {};
  return std::exchange(parts.at(candidates[order_of_precedence(candidates, first_published).front()].series),
                       {});
}

/// The share of everyone that each group's women (2 * group) and men (2 * group + 1) make up.
std::vector<SeriesParts> shares_on_record(const Evidence& evidence, const AreaCode& county,
                                          const Grouping& grouping) {
  std::map<std::pair<const Series*, int>, std::map<std::size_t, double>> counts;
  for (const GroupSource& source : grouping.sources) {
    for (const Observed& record : evidence.records(county, Measure::population, source.name)) {
      for (std::size_t cell = 0; cell < 2 * source.parts.size(); ++cell) {
        if (source.parts[cell / 2] <= 0) continue;
        const std::optional<double> people = count_of(*record.cells, sexes[cell % 2]);
        if (!people) continue;
        double& count = counts[{record.series, record.year}][cell];
        count = (source.is_whole ? 0 : count) + *people * source.parts[cell / 2];
      }
    }
  }
  std::vector<SeriesParts> shares(2 * grouping.names.size());
  for (const auto& [key, cells] : counts) {
    double everyone = 0;
    for (const auto& [cell, count] : cells) everyone += count;
    if (everyone <= 0) continue;
    for (const auto& [cell, count] : cells) shares[cell][key.first][key.second] = count / everyone;
  }
  return shares;
}

/// Carries a share back in time, scaling each series to the next in a year that both have. A new
/// definition of the races then shifts the level of the past, and leaves its trend alone.
YearSeries linked_shares(SeriesParts parts, int launch, double share_at_launch) {
  YearSeries linked{{launch, share_at_launch}};
  while (true) {
    const auto [year, share] = *linked.begin();
    const YearSeries older = take_series_before(parts, year);
    if (!older.contains(year)) return linked;
    if (older.at(year) <= 0 && share > 0) continue;
    const double factor = older.at(year) > 0 ? share / older.at(year) : 1;
    for (const auto& [earlier, value] : older) linked.emplace(earlier, value * factor);
  }
}

/// A prison that opens or closes changes the sexes and races once, which is no trend. In a year when group
/// quarters change by a fiftieth of the county, the earlier shares are scaled to the new one.
void level_out_institutions(YearSeries& shares, const YearSeries& quarters, const YearSeries& totals) {
  constexpr double large_change = 0.02;
  for (auto after = shares.begin(); after != shares.end(); ++after) {
    const int year = after->first;
    if (after == shares.begin() || !quarters.contains(year) || !quarters.contains(year - 1)) continue;
    const double change = std::abs(quarters.at(year) - quarters.at(year - 1));
    const double before = std::prev(after)->second;
    if (before <= 0 || change <= large_change * interpolate(totals, year).value_or(0) + 1e-6) continue;
    for (auto earlier = shares.begin(); earlier != after; ++earlier)
      earlier->second *= after->second / before;
  }
}

/// True if a value was below zero.
bool floor_at_zero(Yearly& values) {
  const bool acts = std::any_of(values.begin(), values.end(), [](double value) { return value < -1e-6; });
  for (double& value : values) value = std::max(value, 0.0);
  return acts;
}

}  // namespace

YearSeries group_quarters_history(const Evidence& evidence, const AreaCode& county, int launch) {
  SeriesParts parts;
  for (const Observed& record : evidence.records(county, Measure::group_quarters)) {
    if (const auto people = count_of(*record.cells)) parts[record.series][record.year] = *people;
  }
  YearSeries history = take_series_before(parts, launch);
  while (!history.empty()) {
    const YearSeries older = take_series_before(parts, history.begin()->first);
    if (older.empty()) break;
    const int first = older.begin()->first;
    const int span = std::max(1, older.rbegin()->first - first);
    const double gap = history.begin()->second - older.rbegin()->second;
    for (const auto& [year, people] : older)
      history.emplace(year, std::max(0.0, people + gap * (year - first) / span));
  }
  return history;
}

Yearly forecast_total(const FitInputs& inputs, const Settings& settings, const AreaCode& county) {
  const YearSeries quarters = group_quarters_history(inputs.evidence, county, inputs.launch);
  if (quarters.empty()) {
    inputs.notes.stand_in("no_group_quarters"_code,
                          "With no count of group quarters, everyone is forecast as living in a household.",
                          county);
  }
  YearSeries households = inputs.history.totals(county);
  const double total_at_launch = households.at(inputs.launch);
  for (auto& [year, people] : households) {
    if (quarters.empty()) break;
    people = std::max(0.0, people - interpolate_or_hold(quarters, year).value_or(0));
  }

  const Yearly past = without_gaps(households, inputs.launch - settings.history_years + 1);
  const TrendModel& model = best_trend_model({&past, 1}, settings.test_years);
  if (past.size() < 2) {
    inputs.notes.warn("no_trend"_code,
                      "With only one year of population there is no trend, so the total is held level.",
                      county);
  } else {
    inputs.notes.remark("forecast_model"_code,
                        concat("The household population is forecast by ", model.name, "."), county);
  }
  Yearly totals = forecast(model, past, inputs.step_count);
  if (floor_at_zero(totals)) {
    inputs.notes.warn("forecast_floored"_code,
                      "The forecast of the household population falls to zero, and is held there.", county);
  }
  for (double& total : totals) total += total_at_launch - past.back();
  return totals;
}

GroupForecasts forecast_groups(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                               const Grouping& grouping, std::span<const CohortTable> launch) {
  const YearSeries& totals = inputs.history.totals(county);
  const YearSeries quarters = group_quarters_history(inputs.evidence, county, inputs.launch);
  const double everyone = everyone_in(launch).total();
  const std::vector<SeriesParts> shares = shares_on_record(inputs.evidence, county, grouping);
  GroupForecasts forecasts(launch.size());
  for (std::size_t group = 0; group < launch.size(); ++group) {
    std::array<Yearly, 2> pasts;
    for (std::size_t row = 0; row < sexes.size(); ++row) {
      const double share = everyone > 0 ? launch[group].total(sexes[row]) / everyone : 0;
      YearSeries people = linked_shares(shares[2 * group + row], inputs.launch, share);
      people.erase(people.begin(), people.lower_bound(totals.begin()->first));
      level_out_institutions(people, quarters, totals);
      for (auto& [year, count] : people) count *= interpolate(totals, year).value_or(0);
      pasts[row] = without_gaps(people, inputs.launch - settings.history_years + 1);
    }
    // One model serves both sexes: a line for one and a damped trend for the other would pull them apart.
    const TrendModel& model = best_trend_model(pasts, settings.test_years);
    for (std::size_t row = 0; row < sexes.size(); ++row) {
      forecasts[group][row] = forecast(model, pasts[row], inputs.step_count);
      if (!floor_at_zero(forecasts[group][row])) continue;
      inputs.notes.warn("forecast_floored"_code,
                        "The forecast for one sex of a race or origin falls to zero, and is held there.",
                        county);
    }
  }
  return forecasts;
}

}  // namespace popcast::north_carolina
