#include <algorithm>

#include "popcast/demography/change_ratios.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast {
namespace {

/// With no births on record, the young children who are there show how high fertility is.
void match_fertility_to_children(StepRates& natural, const CohortTable& before, const CohortTable& launch) {
  double births = 0;
  for (int group = 0; group < launch.ages(); ++group) {
    births += natural.fertility[group] * (before(Sex::female, group) + launch(Sex::female, group)) / 2;
  }
  const NewbornRates& newborn = natural.newborn;
  const double survivors = births * (newborn.female_share * newborn.survival[0] +
                                     (1 - newborn.female_share) * newborn.survival[1]);
  if (survivors <= 0) return;
  for (double& rate : natural.fertility) rate *= launch.total(Sex::both, {0, 4}) / survivors;
}

/// Splits each ratio into survival and the migration that makes up the rest.
void set_migration_from_ratios(StepRates& rates, const ChangeRatios& ratios) {
  CohortTable survival = *rates.survival;
  CohortTable migration(five_year_ages);
  for (std::size_t cell = 0; cell < survival.cells().size(); ++cell) {
    // Some must survive, or no migration rate could give the ratio.
    survival.cells()[cell] = std::max(survival.cells()[cell], 0.01);
    migration.cells()[cell] = ratios.cohort.cells()[cell] / survival.cells()[cell] - 1;
  }
  rates.survival = share(std::move(survival));
  rates.migration_rate = share(std::move(migration));
}

/// Children beyond, or short of, those born and surviving count as movers. They are a rate on the births
/// wherever there are any, so that a change in fertility moves all of the children.
StepRates step_reaching_children(StepRates rates, const CohortTable& start, const CohortTable& wanted) {
  CohortTable reached(five_year_ages);
  advance(start, rates, reached);
  CohortTable arrivals(five_year_ages);
  for (const Sex sex : sexes) {
    if (reached(sex, 0) > 1e-9) {
      rates.newborn.migration_rate[static_cast<std::size_t>(sex)] = wanted(sex, 0) / reached(sex, 0) - 1;
    } else {
      arrivals(sex, 0) = wanted(sex, 0) - reached(sex, 0);
    }
  }
  if (arrivals.total() > 0) rates.migrants = share(std::move(arrivals));
  return rates;
}

void fit_hamilton_perry(const FitInputs& inputs, Model& model) {
  const auto people_in = [&](const AreaCode& area, int year) {
    return inputs.history.cohorts(area, year, five_year_ages);
  };
  const ChangeRatios of_state =
      change_ratios(people_in(inputs.state, inputs.launch - 5), people_in(inputs.state, inputs.launch));

  for (const AreaCode& county : inputs.counties) {
    const CohortTable before = people_in(county, inputs.launch - 5);
    PopulationModel population{"", people_in(county, inputs.launch), {}, {}};
    const ChangeRatios ratios = change_ratios(before, population.launch, &of_state);
    if (ratios.has_empty_base)
      inputs.notes.stand_in("state_ratio_used"_code,
                            "An age group with nobody in it takes the state's ratio.", county);

    StepRates rates = inputs.vital.natural_rates(county, inputs.launch - 4, inputs.launch, five_year_ages);
    if (yearly_totals(inputs.evidence, county, Measure::births).empty()) {
      match_fertility_to_children(rates, before, population.launch);
      inputs.notes.stand_in(
          "births_from_children"_code,
          "With no births on record, their level is worked back from the children under five.", county);
    }
    set_migration_from_ratios(rates, ratios);

    CohortTable people = population.launch;
    for (int step = 0; step < inputs.step_count; ++step) {
      CohortTable next = apply_ratios(people, ratios);
      population.steps.push_back(step_reaching_children(rates, people, next));
      people = std::move(next);
    }
    model.counties.push_back({county, {std::move(population)}});
  }
  inputs.notes.remark(
      "components_derived"_code,
      "Hamilton-Perry projects the population alone. Its births and deaths are derived from the rates of the "
      "last five years, and migration is the rest of the change.");
}

}  // namespace

Method hamilton_perry_method() {
  return {"hamilton-perry", "Hamilton-Perry",
          "Each age group grows or shrinks as the same ages did over the last five years, and young children "
          "keep their ratio to women aged 15 to 44. It needs nothing but two counts of the population.",
          five_year_ages, fit_hamilton_perry};
}

}  // namespace popcast
