#include "popcast/methods/recommended/steps.hpp"

#include <algorithm>

#include "popcast/demography/mobility.hpp"
#include "popcast/methods/recommended/rates.hpp"
#include "popcast/methods/recommended/sex_balance.hpp"
#include "popcast/methods/recommended/trend.hpp"

namespace popcast::recommended {
namespace {

/// All the counties as one population.
CountyPast pooled_counties(const StatePast& past) {
  CountyPast all{{}, CohortTable(single_ages_to_85)};
  std::size_t periods = past.period_survival.size();
  for (const CountyPast& county : past.counties) periods = std::min(periods, county.periods.size());
  all.periods.assign(periods, {0, CohortTable(five_year_ages), CohortTable(five_year_ages)});
  bool has_births = true;
  for (const CountyPast& county : past.counties) {
    all.launch += county.launch;
    has_births = has_births && county.fertility_level;
    for (std::size_t index = 0; index < periods; ++index) {
      all.periods[index].start += county.periods[index].start;
      all.periods[index].end += county.periods[index].end;
    }
  }
  if (has_births) all.fertility_level = 1;
  return all;
}

/// How each age of the whole state changes in each step, as its large and small generations pass through.
std::vector<CohortTable> generation_waves(CohortTable people, const CountyRates& rates) {
  std::vector<CohortTable> waves;
  CohortTable next = people;
  for (const StepRates& step : rates.steps) {
    advance(people, step, next);
    next *= rates.arrivals;
    CohortTable& wave = waves.emplace_back(next);
    constexpr double steadying_people = 20;
    for (std::size_t cell = 0; cell < wave.cells().size(); ++cell)
      wave.cells()[cell] =
          (next.cells()[cell] + steadying_people) / (people.cells()[cell] + steadying_people);
    std::swap(people, next);
  }
  return waves;
}

/// Mixes the aged cohorts with last year's people of the same ages, and scales the result to `total`.
void settle_ages(CohortTable& cohorts, const CohortTable& last_year, const CohortTable& wave,
                 const CohortTable& turnover, double total) {
  const auto cells = cohorts.cells();
  const auto before = last_year.cells();
  const auto change = wave.cells();
  const auto parts = turnover.cells();
  double by_cohort = 0;
  double by_age = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    by_cohort += cells[cell];
    by_age += before[cell] * change[cell];
  }
  if (by_cohort <= 0) {
    cohorts = typical_mobility(cohorts.grid());
  } else {
    const double scale = by_cohort / by_age;
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      cells[cell] += parts[cell] * (scale * before[cell] * change[cell] - cells[cell]);
  }
  cohorts *= total / cohorts.total();
}

/// Takes out of the aged cohorts those who were not `settled` last year. None was near the open group.
void keep_settled(CohortTable& cohorts, const CohortTable& last_year, const CohortTable& settled) {
  for (const Sex sex : sexes) {
    for (int age = 0; age + 2 < cohorts.ages(); ++age) {
      if (settled(sex, age) < last_year(sex, age))
        cohorts(sex, age + 1) *= settled(sex, age) / last_year(sex, age);
    }
  }
}

PopulationModel controlled_steps(const CountyPast& county, CountyRates rates,
                                 const std::vector<CohortTable>& waves,
                                 std::span<const double> natural_ratios, TotalPath totals) {
  CohortTable people = county.launch;
  CohortTable stayers = people;
  CohortTable settled = people - rates.surplus;
  CohortTable wanted = people;
  // The surplus of one sex keeps its ages, and its part of the county.
  const CohortTable surplus_parts = rates.surplus * (people.total() > 0 ? 1 / people.total() : 0);
  const double settled_part = 1 - surplus_parts.total();
  for (std::size_t step = 0; step < rates.steps.size(); ++step) {
    const Components flows = advance(people, rates.steps[step], stayers).components;
    wanted = stayers;
    wanted *= rates.arrivals;
    keep_settled(wanted, people, settled);
    const double total = totals.next(people.total(), flows);
    settle_ages(wanted, settled, waves[step], rates.turnover, total * settled_part);
    balance_sexes(wanted, natural_ratios);
    settled = wanted;
    wanted.add_scaled(surplus_parts, total);
    rates.steps[step].migrants = share(wanted - stayers);
    std::swap(people, wanted);
  }
  return {"", county.launch, std::move(rates.steps), {}};
}

}  // namespace

std::vector<CountyModel> county_models(const StatePast& past, const Tuning& tuning, int step_count) {
  SurvivalOutlook outlook(past, step_count);
  const CountyPast state = pooled_counties(past);
  const CountyRates state_rates = county_rates(state, past, tuning.ages, outlook, 1);
  const std::vector<CohortTable> waves = generation_waves(state.launch - state_rates.surplus, state_rates);

  const std::vector<double> natural_ratios = natural_sex_ratios(past.death_rates);

  std::vector<CountyModel> models;
  for (const CountyPast& county : past.counties) {
    CountyRates rates = county_rates(county, past, tuning.ages, outlook, state_rates.fertility_level);
    CountyModel& model = models.emplace_back();
    model.area = county.area;
    model.populations.push_back(controlled_steps(county, std::move(rates), waves, natural_ratios,
                                                 {county, past.launch, tuning.trend}));
  }
  return models;
}

void fit_with(const Tuning& tuning, const StatePast& past, Model& model) {
  model.counties = county_models(past, tuning, model.step_count);
  if (past.last_known_year > past.launch) model.observed_until = past.last_known_year;
  model.town_tuning = tuning.towns;
  model.ranges = tuning.ranges;
}

}  // namespace popcast::recommended
