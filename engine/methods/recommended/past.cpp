#include "popcast/methods/recommended/past.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "popcast/core/text.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/methods/recommended/revised_births.hpp"
#include "popcast/methods/recommended/trend.hpp"

namespace popcast::recommended {
namespace {

constexpr int most_periods = 4;
constexpr int base_years = 3;

struct BaseYears {
  int first = 0;
  int last = 0;
};

/// The deaths of 2020-2022 say little about the years ahead.
BaseYears mortality_base_years(int launch) {
  if (launch >= 2023) return {std::max(2023, launch - base_years + 1), launch};
  const int last = std::min(launch, 2019);
  return {last - base_years + 1, last};
}

/// A year with no ages lies on the line through the two nearest that have them.
CohortTable cohorts_on_line(const History& history, const AreaCode& area, const std::vector<int>& years,
                            int year) {
  const auto after = std::lower_bound(years.begin(), years.end(), year);
  if (*after == year) return history.cohorts(area, year, five_year_ages);
  const int first = after == years.begin() ? years.front() : *std::prev(after);
  const int last = after == years.begin() ? years.back() : *after;
  const double part = 1.0 * (year - first) / (last - first);
  const CohortTable earlier = history.cohorts(area, first, five_year_ages);
  CohortTable people = earlier * (1 - part);
  people.add_scaled(history.cohorts(area, last, five_year_ages), part);
  // Carried back past the first year, a small cell could reach zero.
  for (std::size_t cell = 0; part < 0 && cell < people.cells().size(); ++cell)
    people.cells()[cell] = std::max(people.cells()[cell], earlier.cells()[cell] / 2);
  return people;
}

std::vector<Period> past_periods(const FitInputs& inputs, const AreaCode& area) {
  const std::vector<int> years = inputs.history.years_with_ages(area);
  const int span = inputs.launch - years.front();
  if (span + 1 < 10) {
    inputs.notes.warn("history_short"_code,
                      span < 2
                          ? "With under three years of population by age, the ages of movers are estimated "
                            "from the county's size and pyramid. Expect larger errors than the range shows."
                          : "The population by age covers under ten years, so expect somewhat larger errors "
                            "than the range shows.",
                      area);
  }
  std::vector<Period> periods;
  // A period may begin a little before the record does, as it must with the four years of one vintage.
  for (int back = 0; back < 5 * most_periods && span - back >= (back == 0 ? 2 : 4); back += 5) {
    const int last = inputs.launch - back;
    periods.push_back(
        {last, cohorts_on_line(inputs.history, area, years, last - 5),
         back == 0 ? cohorts_on_line(inputs.history, area, years, last) : periods.back().start});
  }
  return periods;
}

/// The last year for which every county has a total.
int last_year_of_totals(const FitInputs& inputs) {
  int last = inputs.launch + 100;
  for (const AreaCode& area : inputs.counties) {
    const YearSeries& totals = inputs.history.looking().newest_totals(area);
    last = std::min(last, interpolate(totals, inputs.launch) ? totals.rbegin()->first : inputs.launch);
  }
  return last;
}

CountyPast county_past(const FitInputs& inputs, const AreaCode& area, int last_known_year) {
  CountyPast county{area, inputs.history.cohorts(area, inputs.launch, single_ages_to_85),
                    past_periods(inputs, area)};
  if (last_known_year == inputs.launch) {
    county.totals = inputs.history.looking().totals(area);
    inputs.history.read_totals(area, last_known_year - long_trend_years, last_known_year);
    return county;
  }
  const YearSeries& newest = inputs.history.looking().newest_totals(area);
  inputs.history.read_newest_totals(area, last_known_year - long_trend_years, last_known_year);
  county.totals = {newest.begin(), newest.upper_bound(last_known_year)};
  county.totals[last_known_year] = interpolate(newest, last_known_year).value_or(0);
  if (add_revised_births(county.launch, inputs.evidence, area, inputs.launch)) {
    inputs.notes.remark("births_revised"_code,
                        concat("A newer estimate has revised the births of recent years. The children of ",
                               inputs.launch, " who were born in those years are revised with them."));
  }
  const double revised = interpolate(newest, inputs.launch).value_or(0);
  if (const double counted = county.launch.total(); counted > 0 && std::abs(revised - counted) > 1e-6) {
    county.launch *= revised / counted;
    inputs.notes.remark("launch_ages_scaled"_code,
                        concat("The ages of ", inputs.launch,
                               " are scaled to the newest estimate of that year's total, so that a revision "
                               "is not taken for migration."));
  }
  return county;
}

void note_pooled_ages(const FitInputs& inputs, const AreaCode& area, Measure measure, BaseYears base) {
  for (const Observed& record : inputs.evidence.records(area, measure)) {
    if (!record.series->is_own() || record.year < base.first || record.year > base.last) continue;
    if (!has_any_age(*record.cells) && record.cells->front().sex == Sex::both) continue;
    return inputs.notes.warn(
        "county_ages_pooled"_code,
        concat(
            "Your ", name_of(measure),
            " set the county's level, but their ages and sexes count only toward "
            "the state's pattern, which this method gives to every county. maine-2010 uses a county's own."),
        area);
  }
}

/// Each county's events over those that the state's rates would give it, against the same for all counties
/// on record. A county with few events is drawn toward the state.
template <typename Expected>
std::vector<std::optional<double>> relative_levels(const FitInputs& inputs,
                                                   const std::vector<CountyPast>& counties, Measure measure,
                                                   BaseYears base, Expected expected_in) {
  constexpr double half_trust_events = 20;
  std::vector<std::optional<double>> levels;
  double all_observed = 0;
  double all_expected = 0;
  for (const CountyPast& county : counties) {
    levels.push_back(
        mean_between(read_yearly_totals(inputs.evidence, county.area, measure, base.first, base.last),
                     base.first, base.last));
    if (counties.size() > 1) note_pooled_ages(inputs, county.area, measure, base);
    all_observed += levels.back().value_or(0);
    all_expected += levels.back() ? expected_in(county.launch) : 0;
  }
  for (std::size_t index = 0; index < counties.size(); ++index) {
    if (!levels[index]) continue;
    const double expected =
        all_expected > 0 ? expected_in(counties[index].launch) * all_observed / all_expected : 0;
    levels[index] = (*levels[index] + half_trust_events) / (expected + half_trust_events);
  }
  return levels;
}

void read_births_and_deaths(const FitInputs& inputs, StatePast& past) {
  const BaseYears fertility{inputs.launch - base_years + 1, inputs.launch};
  const BaseYears mortality = mortality_base_years(inputs.launch);
  past.birth_rates =
      inputs.vital.birth_rates(inputs.state, fertility.first, fertility.last, single_ages_to_85);
  past.death_rates =
      inputs.vital.death_rates(inputs.state, mortality.first, mortality.last, single_ages_to_85);
  past.death_rates_year = (mortality.first + mortality.last + 1) / 2;
  const auto births =
      relative_levels(inputs, past.counties, Measure::births, fertility,
                      [&](const CohortTable& people) { return births_to(people, past.birth_rates); });
  const auto deaths =
      relative_levels(inputs, past.counties, Measure::deaths, mortality,
                      [&](const CohortTable& people) { return (people * past.death_rates).total(); });
  for (std::size_t index = 0; index < past.counties.size(); ++index) {
    CountyPast& county = past.counties[index];
    county.fertility_level = births[index];
    county.mortality_level = std::clamp(deaths[index].value_or(1), 0.5, 2.0);
    if (county.mortality_level != deaths[index].value_or(1)) {
      inputs.notes.warn(
          "mortality_level_capped"_code,
          concat("The deaths on record are ", county.mortality_level > 1 ? "over twice" : "under half",
                 " those that the state's rates would give. The projection goes no further than "
                 "that. Check the deaths and the population."),
          county.area);
    }
    while (past.period_survival.size() < county.periods.size()) {
      const int last = county.periods[past.period_survival.size()].last_year;
      past.period_survival.push_back(
          five_year_survival(inputs.vital.death_rates(inputs.state, last - 4, last, five_year_ages)));
    }
  }
}

}  // namespace

double births_to(const CohortTable& people, std::span<const double> birth_rates) {
  const auto women = people.of(Sex::female);
  return std::inner_product(women.begin(), women.end(), birth_rates.begin(), 0.0);
}

CohortTable five_year_survival(const CohortTable& death_rates) {
  StepRates rates;
  set_survival(rates, death_rates);
  CohortTable survival = *rates.survival;
  const int open = survival.ages() - 1;
  for (const Sex sex : sexes) {
    // The life table gives one figure for the last two groups, which is right only for its own mix of them.
    const double together = survival(sex, open);
    const double oldest = std::exp(-5 * std::max(death_rates(sex, open), least_open_death_rate));
    survival(sex, open) = oldest;
    survival(sex, open - 1) = std::min(1.0, together * (1 - oldest) / (1 - together));
  }
  return survival;
}

StatePast read_past(const FitInputs& inputs) {
  StatePast past{inputs.launch, last_year_of_totals(inputs)};
  const TrendBenchmarks benchmarks = trend_benchmarks(inputs.evidence, past.launch, past.last_known_year);
  for (const AreaCode& area : inputs.counties) {
    CountyPast& county = past.counties.emplace_back(county_past(inputs, area, past.last_known_year));
    const double quarters = group_quarters_change(inputs.evidence, area, past.last_known_year);
    county.signals = trend_signals(county, benchmarks, quarters);
    county.recent_pace = recent_pace(county.totals, benchmarks);
  }
  read_births_and_deaths(inputs, past);
  return past;
}

}  // namespace popcast::recommended
