#include "methods/recommended/steps.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "demography/life_table.hpp"
#include "demography/mobility.hpp"
#include "methods/recommended/movers.hpp"
#include "methods/recommended/trend.hpp"

namespace popcast::recommended {
namespace {

/// Each step's survival. Counties of nearly the same mortality share their tables.
class SurvivalOutlook {
 public:
  SurvivalOutlook(const StatePast& past, int step_count) : past_(past), step_count_(step_count) {}

  const std::vector<StepRates>& steps(double mortality_level) {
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

 private:
  const StatePast& past_;
  int step_count_;
  std::map<long, std::vector<StepRates>> by_level_;
};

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

/// A population's rates, before its total is set.
struct Habits {
  double fertility_level = 1;
  CohortTable
      arrivals;  ///< Net gains, as factors. They are frozen as people, so an edit does not multiply them.
  CohortTable turnover;
  std::vector<StepRates> steps;
};

Habits habits_of(const CountyPast& county, const StatePast& past, const AgeTuning& tuning,
                 SurvivalOutlook& outlook, double wider_fertility_level) {
  const PastMoves moves = past_moves(county, past, tuning.memory);
  const CohortTable pattern = migration_pattern(moves, county.launch.total(), tuning);
  const CohortTable migration = yearly_migration(pattern, county.launch);
  const double child_migration = moves.level() + (pattern(Sex::female, 1) + pattern(Sex::male, 1)) / 2;
  Habits habits{county.fertility_level.value_or(
                    fertility_level_from_children(county, past, child_migration, wider_fertility_level)),
                migration, yearly_turnover(migration, county.launch, tuning),
                outlook.steps(county.mortality_level)};
  // Net losses are rates, so that they shrink with the cohort.
  CohortTable departures(single_ages_to_85);
  for (const Sex sex : sexes) {
    for (int age = 0; age < departures.ages(); ++age) {
      departures(sex, age) = std::min(migration(sex, std::min(age + 1, departures.ages() - 1)) - 1, 0.0);
      if (age > 0) habits.arrivals(sex, age) = std::max(migration(sex, age), 1.0);
    }
  }
  const SharedTable shared_departures = share(std::move(departures));
  std::vector<double> fertility = past.birth_rates;
  for (double& rate : fertility) rate *= habits.fertility_level;
  for (StepRates& step : habits.steps) {
    step.migration_rate = shared_departures;
    step.fertility = fertility;
    step.mothers = Mothers::at_start;
  }
  return habits;
}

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
std::vector<CohortTable> generation_waves(CohortTable people, const Habits& habits) {
  std::vector<CohortTable> waves;
  CohortTable next = people;
  for (const StepRates& step : habits.steps) {
    advance(people, step, next);
    next *= habits.arrivals;
    CohortTable& wave = waves.emplace_back(next);
    constexpr double steadying_people = 20;
    for (std::size_t cell = 0; cell < wave.cells().size(); ++cell)
      wave.cells()[cell] =
          (next.cells()[cell] + steadying_people) / (people.cells()[cell] + steadying_people);
    std::swap(people, next);
  }
  return waves;
}

/// A county's total in each year in turn: as observed, then by its trend, then more and more by its own
/// ageing.
class TotalPath {
 public:
  TotalPath(const CountyPast& county, const StatePast& past, const TrendTuning& tuning)
      : county_(county), trend_(county, tuning), year_(past.launch), last_known_year_(past.last_known_year) {}

  double next(double people, const Components& flows) {
    if (++year_ <= last_known_year_) return interpolate(county_.totals, year_).value_or(people);
    const double natural = people > 0 ? (flows.births - flows.deaths) / people : 0;
    if (year_ <= last_known_year_ + trend_years) {
      const double growth = std::exp(trend_.next_year()) - 1;
      migration_rate_ = growth - natural;
      fading_growth_ = growth;
      return people * (1 + growth);
    }
    constexpr double yearly_fade = 0.03;
    migration_rate_ -= yearly_fade * fading_growth_;
    fading_growth_ *= 1 - yearly_fade;
    return people * std::max(0.0, 1 + natural + migration_rate_);
  }

 private:
  const CountyPast& county_;
  Trend trend_;
  int year_;
  int last_known_year_;
  double migration_rate_ = 0;
  double fading_growth_ = 0;
};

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

PopulationModel controlled_steps(const CountyPast& county, Habits habits,
                                 const std::vector<CohortTable>& waves, TotalPath totals) {
  CohortTable people = county.launch;
  CohortTable stayers = people;
  CohortTable wanted = people;
  for (std::size_t step = 0; step < habits.steps.size(); ++step) {
    const Components flows = advance(people, habits.steps[step], stayers).components;
    wanted = stayers;
    wanted *= habits.arrivals;
    settle_ages(wanted, people, waves[step], habits.turnover, totals.next(people.total(), flows));
    habits.steps[step].migrants = share(wanted - stayers);
    std::swap(people, wanted);
  }
  return {"", county.launch, std::move(habits.steps), {}};
}

}  // namespace

std::vector<CountyModel> county_models(const StatePast& past, const Tuning& tuning, int step_count) {
  SurvivalOutlook outlook(past, step_count);
  const CountyPast state = pooled_counties(past);
  const Habits state_habits = habits_of(state, past, tuning.ages, outlook, 1);
  const std::vector<CohortTable> waves = generation_waves(state.launch, state_habits);

  std::vector<CountyModel> models;
  for (const CountyPast& county : past.counties) {
    Habits habits = habits_of(county, past, tuning.ages, outlook, state_habits.fertility_level);
    CountyModel& model = models.emplace_back();
    model.area = county.area;
    model.populations.push_back(
        controlled_steps(county, std::move(habits), waves, {county, past, tuning.trend}));
  }
  return models;
}

}  // namespace popcast::recommended
