#include "popcast/core/text.hpp"
#include "popcast/dataset/vital/life_tables.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/methods/common/control.hpp"
#include "popcast/methods/common/past_span.hpp"
#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/minnesota_2017/counties.hpp"
#include "popcast/methods/minnesota_2017/state_total.hpp"

// Minnesota State Demographic Center, December 2017. See docs/methods/minnesota-2017.md.
namespace popcast::minnesota {
namespace {

/// The last year of vital statistics that is used, as far as the data reach back.
int base_year(const FitInputs& inputs) {
  return std::max(inputs.launch - whole_parameter(inputs, "vital_lag"),
                  inputs.history.years_with_ages(inputs.state).front());
}

/// The state's own life table, else one from its deaths of the years up to `last`.
CohortTable state_death_rates(const FitInputs& inputs, int last) {
  int year = 0;
  if (auto table = own_life_table(inputs.evidence, inputs.state, inputs.launch, inputs.notes, &year)) {
    inputs.notes.remark("life_table_used"_code,
                        concat("Survival is that of the state's life table of ", year, "."));
    return std::move(*table);
  }
  const int first = last - whole_parameter(inputs, "survival_years") + 1;
  if (first <= 2022 && last >= 2020) {
    inputs.notes.warn(
        "pandemic_survival"_code,
        concat(
            "Survival is held at that of ", first, "-", last,
            ", which the pandemic lowered. The parameters vital_lag and survival_years choose other years."));
  }
  return inputs.vital.death_rates(inputs.state, first, last, single_ages_to_100);
}

/// Step 3a.
StepRates births_and_deaths(const FitInputs& inputs) {
  constexpr AgeRange mothers{10, 54};
  const int last = base_year(inputs);
  std::vector<double> fertility = inputs.vital.birth_rates(
      inputs.state, last - whole_parameter(inputs, "fertility_years") + 1, last, single_ages_to_100);
  fertility.resize(mothers.last + 1);
  StepRates rates = natural_change(fertility, state_death_rates(inputs, last));
  rates.mothers = Mothers::mean_of_start_and_end;
  rates.newborn.female_share = 1 / (1 + inputs.parameters.at("boys_per_girl"));
  return rates;
}

PastCohorts migration_years(const FitInputs& inputs, const AreaCode& area) {
  return past_cohorts(inputs, area, whole_parameter(inputs, "migration_from"), base_year(inputs));
}

/// Steps 3b to 5: migration at its past rates, adjusted to what the state's total leaves over.
PopulationPath controlled_state(const FitInputs& inputs, PopulationModel state,
                                const CohortTable& migration_rates) {
  const Yearly totals = project_state_total(inputs, state.launch.total()).people;
  const SharedTable preliminary = share(migration_rates);
  for (StepRates& rates : state.steps) rates.migration_rate = preliminary;
  const CohortTable weights = adjustment_weights(migration_rates);
  const StepRates natural = state.steps.front();
  CohortTable start = state.launch;
  control_to_cohorts(state, [&](int step, CohortTable& people) {
    const CohortTable unadjusted = people;
    // The adjustment changes the women, and so the births and what is left to adjust. Each round leaves a few
    // hundredths of the difference.
    constexpr int rounds = 8;
    for (int round = 0; round < rounds; ++round) {
      const double births = births_between(natural, start, people);
      people = unadjusted;
      people(Sex::female, 0) = births * natural.newborn.female_share * natural.newborn.survival[0];
      people(Sex::male, 0) = births * (1 - natural.newborn.female_share) * natural.newborn.survival[1];
      spread_change(people, totals[step + 1] - people.total(), weights);
    }
    scale_to_total(people.cells(), totals[step + 1]);
    start = people;
  });
  return run(state);
}

void fit_model(const FitInputs& inputs, Model& model) {
  const PastSpan span(inputs, base_year(inputs));
  const FitInputs& before = span.inputs();
  const std::vector<StepRates> natural(inputs.step_count, births_and_deaths(before));
  PopulationModel state{"", CohortTable(single_ages_to_100), natural};
  for (const AreaCode& county : inputs.counties) {
    const CohortTable people = inputs.history.cohorts(county, inputs.launch, single_ages_to_100);
    model.counties.push_back({county, {{"", people, natural}}});
    state.launch += people;
  }
  if (inputs.counties.size() > 1) {
    inputs.notes.remark(
        "counties_our_own"_code,
        "The paper projects only the state. Counties are our own division of it, with the state's "
        "birth and death rates scaled to each county's recent births and deaths.");
  }
  if (inputs.parameters.at("zero_migration") != 0) return share_births_and_deaths(inputs, model.counties);

  const PastCohorts past = migration_years(before, inputs.state);
  const CohortTable survival = survival_during(before, inputs.state, past);
  const PopulationPath path = controlled_state(inputs, state, pooled_migration_rates(past, survival));

  std::vector<CohortTable> county_rates;
  for (const AreaCode& county : inputs.counties)
    county_rates.push_back(pooled_migration_rates(migration_years(before, county), survival));
  share_among_counties(inputs, path, county_rates, model.counties);
}

}  // namespace
}  // namespace popcast::minnesota

namespace popcast {

Method minnesota_2017_method() {
  return {
      "minnesota-2017",
      "Minnesota, 2017",
      "Gives the state a share of the Census Bureau's national projection, following the long-run trends of "
      "its region and of its place in that region. Births and deaths keep their recent rates, and moves make "
      "up the difference.",
      single_ages_to_100,
      minnesota::fit_model,
      {
          {"first_year", "First year of the share regressions", 1960, 1900, 2100, true},
          {"yearly_from", "Before this year the regressions take only census years", 2000, 1900, 2100, true},
          {"shares_fixed_from", "Year from which the shares no longer change", 2061, 1990, 2200, true},
          {"growth_years", "Last years of the national projection whose growth goes on after it", 15, 1, 50,
           true},
          {"vital_lag", "Years from the last births and deaths used to the launch", 2, 0, 20, true},
          {"fertility_years", "Years of births behind the fertility rates", 1, 1, 20, true},
          {"survival_years", "Years of deaths behind the life table", 3, 1, 20, true},
          {"boys_per_girl", "Boys born for each girl", 1.05, 0.8, 1.3},
          {"migration_from", "First year behind the ages of movers", 1990, 1900, 2100, true},
          {"zero_migration", "The zero-migration series (1 for yes)", 0, 0, 1, true},
          {"largest_jump", "Most of the gap to the state's curve that is closed in a year (% of the state)",
           1, 0.01, 100},
          {"join_launch", "Scale the state's curve to start at the launch population (1 for yes)", 0, 0, 1,
           true},
      }};
}

}  // namespace popcast
