#include "popcast/methods/north_carolina_2024/forecasts.hpp"

#include <cmath>
#include <set>
#include <utility>

#include "popcast/core/error.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/methods/north_carolina_2024/office_choices.hpp"

namespace popcast::north_carolina {
namespace {

/// By series, kept apart because a change between two of them is not a trend.
using SeriesParts = std::map<const Series*, YearSeries>;

/// The years of each series that a history was made from.
using YearsUsed = std::set<std::pair<const Series*, int>>;

/// Takes out the series that comes closest to `year` from before it, cut off at that year.
std::pair<const Series*, YearSeries> take_series_before(SeriesParts& parts, int year) {
  std::vector<Candidate> candidates;
  for (auto& [series, values] : parts) {
    values.erase(values.upper_bound(year), values.end());
    if (!values.empty()) candidates.push_back({.series = series, .reach = values.rbegin()->first});
  }
  if (candidates.empty()) return {};
  const Series* series = candidates[order_of_precedence(candidates, first_published).front()].series;
  return {series, std::exchange(parts.at(series), {})};
}

/// Marks the records that were used as read, and says so where their ages were not.
void read_used(const FitInputs& inputs, const AreaCode& county, Measure measure, const std::string& group,
               const YearsUsed& used, int first) {
  for (const Observed& record : inputs.evidence.records(county, measure, group)) {
    if (!record.series->is_own() || record.year < first || !used.contains({record.series, record.year}))
      continue;
    const bool is_everyone = measure == Measure::population && group.empty();
    if (record.read().size() <= 3 || is_everyone || record.year == inputs.launch) continue;
    inputs.notes.remark("past_ages_summed"_code,
                        concat("The forecasts use the totals of your earlier ",
                               group.empty() ? "group quarters" : "races and origins", ", not their ages."),
                        county);
  }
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
YearSeries linked_shares(SeriesParts parts, int launch, double share_at_launch, YearsUsed& used) {
  YearSeries linked{{launch, share_at_launch}};
  while (true) {
    const auto [year, share] = *linked.begin();
    const auto [series, older] = take_series_before(parts, year);
    if (!older.contains(year)) return linked;
    if (older.at(year) <= 0 && share > 0) continue;
    const double factor = older.at(year) > 0 ? share / older.at(year) : 1;
    for (const auto& [earlier, value] : older) {
      linked.emplace(earlier, value * factor);
      if (older.size() > 1) used.emplace(series, earlier);
    }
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

/// A few years cannot show that two sexes will part for decades. After `years`, the group's own forecast goes
/// on, divided between the sexes as it was then.
void hold_sex_ratio_after(std::size_t years, const std::array<Yearly, 2>& pasts,
                          std::array<Yearly, 2>& forecasts) {
  if (years >= forecasts[0].size()) return;
  const auto reached = [&](std::size_t row) {
    return std::max(0.0, years > 0 ? forecasts[row][years - 1] : pasts[row].back());
  };
  const double people = reached(0) + reached(1);
  if (people <= 0) return;
  const double female_share = reached(0) / people;
  for (std::size_t step = years; step < forecasts[0].size(); ++step) {
    const double both = forecasts[0][step] + forecasts[1][step];
    forecasts[0][step] = both * female_share;
    forecasts[1][step] = both * (1 - female_share);
  }
}

/// True if a value was below zero.
bool floor_at_zero(Yearly& values) {
  const bool acts = std::any_of(values.begin(), values.end(), [](double value) { return value < -1e-6; });
  for (double& value : values) value = std::max(value, 0.0);
  return acts;
}

YearSeries joined_group_quarters(const Evidence& evidence, const AreaCode& county, int launch,
                                 YearsUsed& used) {
  SeriesParts parts;
  for (const Observed& record : evidence.records(county, Measure::group_quarters)) {
    if (const auto people = count_of(*record.cells)) parts[record.series][record.year] = *people;
  }
  YearSeries history;
  while (true) {
    const auto [series, older] = take_series_before(parts, history.empty() ? launch : history.begin()->first);
    if (older.empty()) return history;
    const int first = older.begin()->first;
    const int span = std::max(1, older.rbegin()->first - first);
    const double gap = history.empty() ? 0 : history.begin()->second - older.rbegin()->second;
    for (const auto& [year, people] : older) {
      history.emplace(year, std::max(0.0, people + gap * (year - first) / span));
      used.emplace(series, year);
    }
  }
}

int first_year_of_history(const FitInputs& inputs, const Settings& settings) {
  return inputs.launch - settings.history_years + 1;
}

/// The county's people less its group quarters, in each year of its window.
Yearly household_history(const FitInputs& inputs, const Settings& settings, const AreaCode& county) {
  YearsUsed used;
  const YearSeries quarters = joined_group_quarters(inputs.evidence, county, inputs.launch, used);
  YearSeries households = inputs.history.looking().totals(county);
  const int first = first_year_of_history(inputs, settings);
  inputs.history.read_totals(county, first, inputs.launch);
  if (quarters.empty()) {
    inputs.notes.stand_in("no_group_quarters"_code,
                          "With no count of group quarters, everyone is forecast as living in a household.",
                          county);
    return without_gaps(households, first);
  }
  for (auto& [year, people] : households)
    people = std::max(0.0, people - interpolate_or_hold(quarters, year).value_or(0));
  // A count from before the window still gives the level at its start.
  const auto later = quarters.upper_bound(std::max(first, households.begin()->first));
  read_used(inputs, county, Measure::group_quarters, {}, used,
            later == quarters.begin() ? first : std::prev(later)->first);
  return without_gaps(households, first);
}

/// Puts an office's own figures in the place of a model's. Years between them lie on a line, and later years
/// change as the model's do.
void follow_own_forecast(const FitInputs& inputs, const AreaCode& county, YearSeries own, double at_launch,
                         Yearly& values) {
  const auto [last_year, last_value] = *own.rbegin();
  const int last_step = last_year - inputs.launch - 1;
  const bool ends_early = last_step + 1 < inputs.step_count;
  const double gap = ends_early ? last_value - values[last_step] : 0;
  own[inputs.launch] = at_launch;
  for (int step = 0; step < inputs.step_count; ++step)
    values[step] = interpolate(own, inputs.launch + step + 1).value_or(values[step] + gap);
  if (!ends_early) return;
  inputs.notes.warn(
      "own_forecast_extended"_code,
      concat("Your forecast ends in ", last_year, ". Later years follow the trend model's changes."), county);
}

/// The household population that the office forecasts, whether it gave that or the total.
YearSeries own_households(const FitInputs& inputs, const AreaCode& county, double households,
                          double quarters) {
  YearSeries own = own_forecast(inputs, county, "household_forecast", Sex::both);
  if (own.empty()) {
    own = own_forecast(inputs, county, "total_forecast", Sex::both);
    for (auto& [year, people] : own) {
      if (people < quarters) {
        throw Error(ErrorCode::bad_file, "The projection \"total_forecast\" of ",
                    display_name(inputs.evidence.area(county)), " (area ", county, ") for ", year, " is ",
                    people, ", fewer than its ", std::round(quarters),
                    " people in group quarters. Give the whole population, in people.");
      }
      people -= quarters;
    }
  }
  std::pair<int, double> before{inputs.launch, households};
  for (const auto& [year, people] : own) {
    constexpr double fastest_yearly_change = 0.1;
    const double change = std::abs(std::log((people + 1) / (before.second + 1)));
    if (change > fastest_yearly_change * (year - before.first)) {
      inputs.notes.warn("own_forecast_jumps"_code,
                        concat("Your forecast changes by more than a tenth a year from ", before.first,
                               " to ", year, ". Check that it is in people, and for this county."),
                        county);
    }
    before = {year, people};
  }
  return own;
}

}  // namespace

YearSeries group_quarters_history(const Evidence& evidence, const AreaCode& county, int launch) {
  YearsUsed used;
  return joined_group_quarters(evidence, county, launch, used);
}

Yearly forecast_total(const FitInputs& inputs, const Settings& settings, const AreaCode& county) {
  const Yearly past = household_history(inputs, settings, county);
  const double quarters = inputs.history.looking().totals(county).at(inputs.launch) - past.back();
  const YearSeries own = own_households(inputs, county, past.back(), quarters);

  Yearly totals(inputs.step_count);
  if (own.empty() || own.rbegin()->first < inputs.launch + inputs.step_count) {
    const std::vector<TrendModel> candidates = candidate_models(inputs, county);
    const TrendModel& model = best_trend_model(candidates, {&past, 1}, past, settings.test_years);
    if (past.size() < 2) {
      inputs.notes.warn("no_trend"_code,
                        "With only one year of population there is no trend, so the total is held level.",
                        county);
    } else {
      inputs.notes.remark("forecast_model"_code,
                          concat("The household population is forecast by ", name_of(model),
                                 own.empty() ? "." : ", after your own forecast ends."),
                          county);
    }
    totals = forecast(model, past, inputs.step_count);
  }
  if (!own.empty()) {
    inputs.notes.remark("own_forecast"_code, "The population follows your own forecast.", county);
    follow_own_forecast(inputs, county, own, past.back(), totals);
  }
  if (floor_at_zero(totals)) {
    inputs.notes.warn("forecast_floored"_code,
                      "The forecast of the household population falls to zero, and is held there.", county);
  }
  for (double& total : totals) total += quarters;
  return totals;
}

GroupForecasts forecast_groups(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                               const Grouping& grouping, std::span<const CohortTable> launch) {
  const int first = first_year_of_history(inputs, settings);
  const History history = inputs.history.looking();
  const YearSeries& totals = history.totals(county);
  const Yearly whole = without_gaps(totals, first);
  const YearSeries quarters = group_quarters_history(inputs.evidence, county, inputs.launch);
  const double everyone = everyone_in(launch).total();
  const std::vector<SeriesParts> shares = shares_on_record(inputs.evidence, county, grouping);
  YearsUsed used;
  GroupForecasts forecasts(launch.size());
  for (std::size_t group = 0; group < launch.size(); ++group) {
    std::array<Yearly, 2> pasts;
    for (std::size_t row = 0; row < sexes.size(); ++row) {
      const double share = everyone > 0 ? launch[group].total(sexes[row]) / everyone : 0;
      YearSeries people = linked_shares(shares[2 * group + row], inputs.launch, share, used);
      people.erase(people.begin(), people.lower_bound(totals.begin()->first));
      level_out_institutions(people, quarters, totals);
      for (auto& [year, count] : people) count *= interpolate(totals, year).value_or(0);
      pasts[row] = without_gaps(people, first);
    }
    // The sexes share a model, and all share the county's weights: else chance would pull them apart.
    const TrendModel& model = best_trend_model(trend_models(), pasts, whole, settings.test_years);
    for (std::size_t row = 0; row < sexes.size(); ++row)
      forecasts[group][row] = forecast_part(model, pasts[row], whole, inputs.step_count);
    if (pasts[0].size() < whole.size()) hold_sex_ratio_after(pasts[0].size() - 1, pasts, forecasts[group]);
    for (std::size_t row = 0; row < sexes.size(); ++row) {
      const YearSeries own = own_forecast(inputs, county, grouping.names[group] + "_forecast", sexes[row]);
      if (!own.empty()) follow_own_forecast(inputs, county, own, pasts[row].back(), forecasts[group][row]);
      if (!floor_at_zero(forecasts[group][row])) continue;
      inputs.notes.warn("forecast_floored"_code,
                        "The forecast for one sex of a race or origin falls to zero, and is held there.",
                        county);
    }
  }
  for (const GroupSource& source : grouping.sources)
    read_used(inputs, county, Measure::population, source.name, used, std::max(first, totals.begin()->first));
  return forecasts;
}

}  // namespace popcast::north_carolina
