#include <algorithm>

#include "popcast/core/text.hpp"
#include "popcast/dataset/vital/decline_pattern.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/mobility.hpp"
#include "popcast/methods/michigan_2024/base_rates.hpp"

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

CountyBaseline baseline_of(const FitInputs& inputs, const AreaCode& area, Years years) {
  CountyBaseline county{area, inputs.history.cohorts(area, inputs.launch, ages), {}, {}, {}};
  county.birth_rates = baseline_birth_rates(inputs, area, county.launch);
  county.death_rates = baseline_death_rates(inputs, area, county.launch, years);
  county.migrants = share(residual_migrants(inputs, area, county.death_rates, years));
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

/// What the state's projected net migration adds to the sum of the counties' own, in each year.
std::vector<double> state_migration_gaps(const FitInputs& inputs, double of_counties, Years years) {
  const double level = inputs.parameters.at("state_migration");
  const double trend = inputs.parameters.at("state_migration_trend");
  const bool is_given = inputs.parameters.at("state_migration_given") == 1 || level != 0;
  if (!is_given) {
    inputs.notes.stand_in(
        "state_migration"_code,
        concat(
            "In place of the state's own projection of migration, its net migration starts from the mean of ",
            years.first, "-", years.last, ": ", readable_text(of_counties), " people a year."));
  }
  std::vector<double> gaps(inputs.step_count);
  for (int step = 0; step < inputs.step_count; ++step)
    gaps[step] = (is_given ? level - of_counties : 0) + trend * step;
  return gaps;
}

/// A county takes its share of the state's people as its part of the gap, at the ages that move most.
void add_migration(std::vector<StepRates>& steps, const CountyBaseline& county, double state_people,
                   const std::vector<double>& gaps) {
  CohortTable part = county.launch * typical_mobility(ages);
  if (part.total() > 0) part *= county.launch.total() / state_people / part.total();
  for (std::size_t step = 0; step < steps.size(); ++step) {
    const bool is_as_before = step > 0 && gaps[step] == gaps[step - 1];
    steps[step].migrants =
        is_as_before ? steps[step - 1].migrants : share(*county.migrants + part * gaps[step]);
  }
}

void fit(const FitInputs& inputs, Model& model) {
  const Years years = baseline_years(inputs);
  const DeclinePattern pattern =
      decline_pattern_for(inputs.evidence, inputs.state, inputs.launch, inputs.notes);

  std::vector<CountyBaseline> counties;
  double people = 0;
  double migrants = 0;
  for (const AreaCode& area : inputs.counties) {
    counties.push_back(baseline_of(inputs, area, years));
    people += counties.back().launch.total();
    migrants += counties.back().migrants->total();
  }
  const std::vector<double> gaps = state_migration_gaps(inputs, migrants, years);

  for (const CountyBaseline& county : counties) {
    std::vector<StepRates> steps = steps_of_births_and_deaths(inputs, county, pattern);
    add_migration(steps, county, people, gaps);
    model.counties.push_back({county.area, {{"", county.launch, std::move(steps), {}}}});
  }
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
