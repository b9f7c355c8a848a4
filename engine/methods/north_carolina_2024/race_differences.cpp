#include "popcast/methods/north_carolina_2024/race_differences.hpp"

#include "popcast/core/text.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/vital/births_by_sex.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/methods/north_carolina_2024/forecasts.hpp"

namespace popcast::north_carolina {
namespace {

std::map<int, Observed> best_by_year(const FitInputs& inputs, const AreaCode& area, Measure measure,
                                     const std::string& group) {
  std::map<int, Observed> best =
      winners_by_year(inputs.evidence.records(area, measure, group), first_published);
  best.erase(best.upper_bound(inputs.launch), best.end());
  return best;
}

bool all_have(const std::vector<Observed>& records, Sex sex, AgeRange ages) {
  return std::all_of(records.begin(), records.end(),
                     [&](const Observed& record) { return count_of(*record.cells, sex, ages).has_value(); });
}

/// Only each race's part of the events is used, so they need not be of the same years as the people.
void compare_races(std::span<const PooledEvents> events, std::span<const CohortTable> expected, Sex sex,
                   AgeRange ages, std::span<CohortTable> factors) {
  std::map<std::size_t, double> counts;
  double all_counted = 0;
  double all_expected = 0;
  for (std::size_t race = 0; race < events.size(); ++race) {
    const std::optional<double> count = events[race].yearly(sex, ages);
    if (!count) continue;
    all_counted += counts[race] = *count;
    all_expected += expected[race].total(sex, ages);
  }
  if (counts.size() < 2 || all_expected <= 0) return;
  for (const auto& [race, count] : counts) {
    events[race].read(sex, ages);
    const double factor = steady_ratio(count, expected[race].total(sex, ages) * all_counted / all_expected);
    for (const Sex row : sexes) {
      if (sex != Sex::both && row != sex) continue;
      const auto cells = factors[race].of(row);
      std::fill(cells.begin() + ages.first, ages.is_open() ? cells.end() : cells.begin() + ages.last + 1,
                factor);
    }
  }
}

}  // namespace

PooledEvents::PooledEvents(const FitInputs& inputs, Measure measure, const std::string& group, int years) {
  const bool has_own = !best_by_year(inputs, inputs.state, measure, group).empty();
  const std::vector<AreaCode> areas = has_own ? std::vector{inputs.state} : inputs.counties;
  for (const AreaCode& area : areas) {
    for (const auto& [year, record] : best_by_year(inputs, area, measure, group))
      years_[year].push_back(record);
  }
  std::erase_if(years_, [&](const auto& year) { return year.second.size() < areas.size(); });
  while (static_cast<int>(years_.size()) > years) years_.erase(years_.begin());
}

std::optional<double> PooledEvents::yearly(Sex sex, AgeRange ages) const {
  double sum = 0;
  int years = 0;
  for (const auto& [year, records] : years_) {
    if (!all_have(records, sex, ages)) continue;
    for (const Observed& record : records) sum += count_of(*record.cells, sex, ages).value_or(0);
    ++years;
  }
  return years > 0 ? std::optional(sum / years) : std::nullopt;
}

void PooledEvents::read(Sex sex, AgeRange ages) const {
  for (const auto& [year, records] : years_) {
    if (!all_have(records, sex, ages)) continue;
    for (const Observed& record : records) record.read();
  }
}

std::optional<double> PooledEvents::female_share() const {
  YearSeries shares;
  for (const auto& [year, records] : years_) {
    const auto has_sexes = [](const Observed& record) { return female_share_of(*record.cells).has_value(); };
    if (!std::all_of(records.begin(), records.end(), has_sexes)) continue;
    double girls = 0;
    double all = 0;
    for (const Observed& record : records) {
      const double births = count_of(record.read()).value_or(total_of_births(*record.cells).value_or(1));
      girls += births * female_share_of(*record.cells).value_or(0);
      all += births;
    }
    if (all > 0) shares[year] = girls / all;
  }
  return shares.empty() ? std::nullopt : mean_between(shares, shares.begin()->first, shares.rbegin()->first);
}

double steady_ratio(double counted, double expected) {
  constexpr double steadying_events = 5;
  return (counted + steadying_events) / (expected + steadying_events);
}

std::vector<CohortTable> race_differences(const FitInputs& inputs, Measure measure, int years,
                                          std::span<const std::string> races,
                                          std::span<const CohortTable> expected) {
  const CohortTable ones(single_ages_to_100, 1);
  std::vector<CohortTable> factors(races.size(), ones);
  if (races.size() < 2) return factors;
  std::vector<PooledEvents> events;
  for (const std::string& race : races) events.emplace_back(inputs, measure, race, years);

  // Finer figures replace coarser ones. The sex of a birth is the child's, so it is not compared.
  const std::vector<Sex> rows =
      measure == Measure::births ? std::vector{Sex::both} : std::vector{Sex::both, Sex::female, Sex::male};
  for (const Sex sex : rows) compare_races(events, expected, sex, {}, factors);
  for (const Sex sex : rows) {
    for (int group = 0; group < five_year_ages.size(); ++group) {
      compare_races(events, expected, sex, five_year_ages.range(group), factors);
    }
  }

  std::vector<std::string> lacking;
  for (std::size_t race = 0; race < races.size(); ++race) {
    if (factors[race] == ones) lacking.push_back(races[race]);
  }
  if (!lacking.empty()) {
    inputs.notes.stand_in("vital_by_race"_code,
                          concat("The data have no ", name_of(measure), " by race for ", join(lacking),
                                 ", so the rates of all races are used."));
  }
  return factors;
}

}  // namespace popcast::north_carolina
