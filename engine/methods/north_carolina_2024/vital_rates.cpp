#include "popcast/methods/north_carolina_2024/vital_rates.hpp"

#include "popcast/core/text.hpp"
#include "popcast/dataset/vital/life_tables.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/methods/north_carolina_2024/race_differences.hpp"

namespace popcast::north_carolina {
namespace {

constexpr AgeRange mothers{10, 49};
constexpr AgeRange young_children{0, 4};

/// A user's own life table, else that of the paper's year or the nearest one that the data reach.
CohortTable state_death_rates(const FitInputs& inputs, const Settings& settings) {
  if (auto own = own_life_table(inputs.evidence, inputs.state, inputs.launch, inputs.notes)) return *own;
  const int year = std::clamp(settings.life_table_year, inputs.history.years_with_ages(inputs.state).front(),
                              inputs.launch);
  return inputs.vital.death_rates(inputs.state, year, year, single_ages_to_100);
}

CohortTable state_birth_rates(const FitInputs& inputs, const Settings& settings) {
  const std::vector<double> rates = inputs.vital.birth_rates(
      inputs.state, inputs.launch - settings.fertility_years + 1, inputs.launch, single_ages_to_100);
  CohortTable table(single_ages_to_100);
  for (int age = mothers.first; age <= mothers.last; ++age) table(Sex::female, age) = rates[age];
  return table;
}

/// From births by sex, the race's own or else everyone's; failing those, from the race's young children.
double female_share(const FitInputs& inputs, const Settings& settings, const std::string& race,
                    const CohortTable& people) {
  for (const std::string& group : {race, std::string()}) {
    const PooledEvents births(inputs, Measure::births, group, settings.sex_ratio_years);
    if (const std::optional<double> share = births.female_share()) return *share;
  }
  inputs.notes.stand_in("births_by_sex"_code,
                        "With no births by sex for the whole state, newborns are divided as its children "
                        "under five are.");
  const double girls = people.total(Sex::female, young_children);
  const double boys = people.total(Sex::male, young_children);
  return girls > 0 && boys > 0 ? girls / (girls + boys) : NewbornRates{}.female_share;
}

/// Birth records give the mother's race; the races of the young children show the child's.
void set_child_races(std::span<RaceRates> rates, std::span<const CohortTable> people,
                     std::span<const double> births) {
  const double all_births = sum_of(births);
  const double all_children = everyone_in(people).total(Sex::both, young_children);
  if (all_births <= 0 || all_children <= 0) return;
  for (std::size_t race = 0; race < rates.size(); ++race) {
    const double children = people[race].total(Sex::both, young_children);
    rates[race].child_race = steady_ratio(children / all_children * all_births, births[race]);
  }
}

std::vector<CohortTable> events_at(const CohortTable& rates, std::span<const CohortTable> people) {
  std::vector<CohortTable> events;
  for (const CohortTable& race : people) events.push_back(race * rates);
  return events;
}

/// The rates of a county's races together, each weighted by its people in the cell at the launch.
CohortTable blend(std::span<const RaceRates> state, CohortTable RaceRates::*rates,
                  std::span<const CohortTable> launch) {
  const CohortTable everyone = everyone_in(launch);
  CohortTable blended(everyone.grid());
  for (std::size_t race = 0; race < launch.size(); ++race) {
    for (std::size_t cell = 0; cell < blended.cells().size(); ++cell) {
      const double people = everyone.cells()[cell];
      const double part = people > 1e-9 ? launch[race].cells()[cell] / people : 1.0 / launch.size();
      blended.cells()[cell] += part * (state[race].*rates).cells()[cell];
    }
  }
  return blended;
}

/// The county's events over those that `rates` would have given it, in the years that have both.
double county_level(const FitInputs& inputs, const AreaCode& county, Measure measure, int years,
                    const CohortTable& rates) {
  if (years == 0) return 1;
  YearSeries counts = yearly_totals(inputs.evidence, county, measure);
  const std::vector<int> with_ages = inputs.history.years_with_ages(county);
  std::erase_if(counts, [&](const auto& count) {
    const int year = count.first;
    return year <= inputs.launch - years || year > inputs.launch || year < with_ages.front();
  });
  const auto is_pandemic = [](const auto& count) { return count.first >= 2020 && count.first <= 2022; };
  if (measure == Measure::deaths && !std::all_of(counts.begin(), counts.end(), is_pandemic)) {
    std::erase_if(counts, is_pandemic);
  }
  if (counts.empty()) {
    inputs.notes.stand_in(
        "state_rates_used"_code,
        concat("With no recent ", name_of(measure), " of its own, the county has the state's rates."),
        county);
  }
  const Provenance sources = yearly_totals_from(inputs.evidence, county, measure);
  double counted = 0;
  double expected = 0;
  for (const auto& [year, count] : counts) {
    sources.read(year);
    counted += count;
    expected += (inputs.history.nearest_cohorts(county, year, single_ages_to_100) * rates).total();
  }
  return steady_ratio(counted, expected);
}

}  // namespace

std::vector<RaceRates> state_rates(const FitInputs& inputs, const Settings& settings,
                                   const BasePopulation& base) {
  const CohortTable death_rates = state_death_rates(inputs, settings);
  const CohortTable birth_rates = state_birth_rates(inputs, settings);
  const std::vector<CohortTable> mortality =
      race_differences(inputs, Measure::deaths, std::max(1, settings.death_years), base.races.names,
                       events_at(death_rates, base.state));
  const std::vector<CohortTable> fertility =
      race_differences(inputs, Measure::births, settings.fertility_years, base.races.names,
                       events_at(birth_rates, base.state));
  std::vector<RaceRates> rates;
  std::vector<double> births;
  for (std::size_t race = 0; race < base.state.size(); ++race) {
    rates.push_back({death_rates * mortality[race], mortality[race], birth_rates * fertility[race],
                     female_share(inputs, settings, base.races.names[race], base.state[race])});
    births.push_back((base.state[race] * rates.back().birth_rates).total());
  }
  set_child_races(rates, base.state, births);
  if (rates.size() > 1) {
    inputs.notes.stand_in(
        "newborn_races"_code,
        "Newborns' races are adjusted from their mothers' to those of the state's children under five.");
  }
  return rates;
}

std::vector<StepRates> county_rates(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                                    std::vector<RaceRates> state, std::span<const CohortTable> launch,
                                    const CohortTable& not_held) {
  if (const auto own = own_life_table(inputs.evidence, county, inputs.launch, inputs.notes)) {
    for (RaceRates& race : state) race.death_rates = *own * race.relative_mortality;
  }
  const double mortality = county_level(inputs, county, Measure::deaths, settings.death_years,
                                        blend(state, &RaceRates::death_rates, launch) * not_held);
  const double fertility = county_level(inputs, county, Measure::births, settings.birth_years,
                                        blend(state, &RaceRates::birth_rates, launch) * not_held);
  std::vector<StepRates> steps(state.size());
  for (std::size_t race = 0; race < state.size(); ++race) {
    StepRates& rates = steps[race];
    set_survival(rates, state[race].death_rates * mortality);
    rates.newborn.female_share = state[race].female_share;
    // A woman spends half of the year at her age at its start, and half at the next.
    rates.mothers = Mothers::at_start;
    const auto by_age = state[race].birth_rates.of(Sex::female);
    rates.fertility.resize(mothers.last + 1);
    for (int age = mothers.first; age <= mothers.last; ++age) {
      rates.fertility[age] = fertility * (by_age[age] + by_age[age + 1]) / 2;
    }
  }
  return steps;
}

}  // namespace popcast::north_carolina
