#include <algorithm>

#include "popcast/dataset/vital/decline_pattern.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/methods/common/past_span.hpp"
#include "popcast/methods/michigan_2024/state_migration.hpp"

namespace popcast {
namespace michigan {
namespace {

struct CountyBaseline {
  AreaCode area;
  CohortTable launch;
  std::vector<double> birth_rates;
  CohortTable death_rates;
  SharedTable migrants;
};

CountyBaseline baseline_of(const FitInputs& inputs, const FitInputs& of_years, const AreaCode& area,
                           Years years) {
  CountyBaseline county{area, inputs.history.cohorts(area, inputs.launch, ages), {}, {}, {}};
  county.birth_rates = baseline_birth_rates(inputs, area, county.launch);
  county.death_rates = baseline_death_rates(of_years, area, county.launch, years);
  county.migrants = share(residual_migrants(of_years, area, county.death_rates, years));
  return county;
}

/// Fertility and life expectancy move in straight lines to the target year, then stay.
std::vector<StepRates> steps_of_births_and_deaths(const FitInputs& inputs, const CountyBaseline& county,
                                                  const DeclinePattern& pattern) {
  const auto& given = inputs.parameters;
  const int years_of_change = std::max(1, static_cast<int>(given.at("target_year")) - inputs.launch);
  CohortTable death_rates = county.death_rates;
  const double women = life_expectancy(death_rates, Sex::female);
  const double men = life_expectancy(death_rates, Sex::male);
  std::vector<StepRates> steps;
  for (int year = 1; year <= std::min(inputs.step_count, years_of_change); ++year) {
    const double along = static_cast<double>(year) / years_of_change;
    const std::array targets{women * (1 + along * given.at("life_gain_women") / 100),
                             men * (1 + along * given.at("life_gain_men") / 100)};
    if (!decline_to(death_rates, targets, pattern)) {
      inputs.notes.warn("life_expectancy_not_reached"_code,
                        "Life expectancy could not be moved all the way to its target.", county.area);
    }
    steps.push_back(natural_change(county.birth_rates, death_rates));
    for (double& rate : steps.back().fertility) rate *= 1 - along * given.at("fertility_decline") / 100;
  }
  if (!steps.empty()) steps.resize(inputs.step_count, StepRates(steps.back()));
  return steps;
}

void fit(const FitInputs& inputs, Model& model) {
  const Years years = baseline_years(inputs);
  const PastSpan baseline(inputs, years.last);
  const DeclinePattern pattern =
      decline_pattern_for(inputs.evidence, inputs.state, inputs.launch, inputs.notes);

  for (const AreaCode& area : inputs.counties) {
    const CountyBaseline county = baseline_of(inputs, baseline.inputs(), area, years);
    std::vector<StepRates> steps = steps_of_births_and_deaths(inputs, county, pattern);
    for (StepRates& rates : steps) rates.migrants = county.migrants;
    model.counties.push_back({area, {{"", county.launch, std::move(steps), {}}}});
  }
  share_state_migration(inputs, years, model.counties);
}

}  // namespace
}  // namespace michigan

Method michigan_2024_method() {
  return {
      "michigan-2024",
      "Michigan, 2024",
      "Births per woman fall by a fifth and lives grow longer, a little each year until 2050. The same "
      "number of people of each age move in or out every year as in five earlier years.",
      michigan::ages,
      michigan::fit,
      {{"fertility_decline", "Fall in children per woman by the target year, in percent", 20, -100, 100},
       {"life_gain_men", "Rise in men's life expectancy by the target year, in percent", 5.1, -15, 15},
       {"life_gain_women", "Rise in women's life expectancy by the target year, in percent", 3.5, -15, 15},
       {"target_year", "Year by which those changes are complete", 2050, 1990, 2150, true},
       {"fertility_years", "Years of births that are pooled, ending at the launch", 3, 1, 15, true},
       {"baseline_years", "Years of deaths and migration that are pooled", 5, 1, 20, true},
       {"baseline_lag", "Years from the last of those to the launch", 3, 0, 20, true},
       {"skip_pandemic", "End those years in 2019 if they would touch 2020-2022 (1 yes, 0 no)", 1, 0, 1,
        true},
       {"smooth_below_women", "Smooth birth rates in counties with fewer women than this", 70000, 0, 1e8,
        true},
       {"smooth_below_people", "Smooth death rates in counties with fewer people than this", 200000, 0, 1e8,
        true},
       {"state_migration", "The state's projected net migration, in people a year", 0, -2e6, 2e6},
       {"state_migration_given", "Use that figure even if it is zero (1 yes, 0 no)", 0, 0, 1, true},
       {"state_migration_trend", "Yearly change in the state's net migration, in people", 0, -1e5, 1e5}}};
}

}  // namespace popcast
