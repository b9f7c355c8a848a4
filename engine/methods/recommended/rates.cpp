#include "popcast/methods/recommended/rates.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/demography/life_table.hpp"
#include "popcast/methods/recommended/movers.hpp"
#include "popcast/methods/recommended/sex_balance.hpp"
#include "popcast/methods/recommended/trend.hpp"

namespace popcast::recommended {
namespace {

/// With no births on record, the children under five tell how the county's fertility compares.
double fertility_level_from_children(const CountyPast& county, const StatePast& past, double child_migration,
                                     double wider_level) {
  constexpr double half_trust_children = 100;
  const CohortTable now = regroup(county.launch, five_year_ages);
  double yearly_births = births_to(county.launch, past.birth_rates);
  if (!county.periods.empty()) {
    // They were born, on average, to the women of two and a half years ago.
    constexpr AgeRange mothers{20, 39};
    const Period& last = county.periods.front();
    yearly_births *=
        (1 + (last.start.total(Sex::female, mothers) + 1) / (last.end.total(Sex::female, mothers) + 1)) / 2;
  }
  const double infant_deaths = (past.death_rates(Sex::female, 0) + past.death_rates(Sex::male, 0)) / 2;
  const double expected = 5 * yearly_births * (1 - infant_deaths) * std::exp(child_migration / 2);
  return (now.total(Sex::both, {0, 4}) + half_trust_children * wider_level) /
         (expected + half_trust_children);
}

}  // namespace

const std::vector<StepRates>& SurvivalOutlook::steps(double mortality_level) {
  constexpr double level_step = 0.025;
  const long rounded = std::lround(mortality_level / level_step);
  std::vector<StepRates>& steps = by_level_[rounded];
  if (!steps.empty()) return steps;
  CohortTable death_rates = past_.death_rates * (static_cast<double>(rounded) * level_step);
  for (int year = past_.death_rates_year + 1; year <= past_.launch + step_count_; ++year) {
    for (const Sex sex : sexes) {
      const auto rates = death_rates.of(sex);
      for (double& rate : rates.first(rates.size() - 1)) rate *= 1 - yearly_mortality_decline;
      // The open group gains less, and grows older within itself.
      rates.back() *= 1 - yearly_mortality_decline / 2;
    }
    if (year > past_.launch) set_survival(steps.emplace_back(), death_rates);
  }
  return steps;
}

CountyRates county_rates(const CountyPast& county, const StatePast& past, const AgeTuning& tuning,
                         SurvivalOutlook& outlook, double wider_fertility_level) {
  const PastMoves moves = past_moves(county, past, tuning.memory);
  const CohortTable pattern = migration_pattern(moves, county.launch.total(), tuning);
  const CohortTable surplus = surplus_by_age(county.launch, natural_sex_ratios(past.death_rates));
  const CohortTable migration = yearly_migration(pattern, county.launch - surplus);
  const double child_migration = moves.level() + (pattern(Sex::female, 1) + pattern(Sex::male, 1)) / 2;
  CountyRates rates{county.fertility_level.value_or(
                        fertility_level_from_children(county, past, child_migration, wider_fertility_level)),
                    migration, yearly_turnover(migration, tuning), surplus,
                    outlook.steps(county.mortality_level)};
  // Net losses are rates, so that they shrink with the cohort.
  CohortTable departures(single_ages_to_85);
  for (const Sex sex : sexes) {
    for (int age = 0; age < departures.ages(); ++age) {
      departures(sex, age) = std::min(migration(sex, std::min(age + 1, departures.ages() - 1)) - 1, 0.0);
      if (age > 0) rates.arrivals(sex, age) = std::max(migration(sex, age), 1.0);
    }
  }
  const SharedTable shared_departures = share(std::move(departures));
  std::vector<double> fertility = past.birth_rates;
  for (double& rate : fertility) rate *= rates.fertility_level;
  for (StepRates& step : rates.steps) {
    step.migration_rate = shared_departures;
    step.fertility = fertility;
    step.mothers = Mothers::at_start;
  }
  return rates;
}

}  // namespace popcast::recommended
