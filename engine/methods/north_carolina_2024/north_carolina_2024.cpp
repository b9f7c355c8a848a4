#include "popcast/methods/north_carolina_2024/cohorts.hpp"
#include "popcast/methods/north_carolina_2024/data_files.hpp"
#include "popcast/methods/north_carolina_2024/institutions.hpp"
#include "popcast/methods/north_carolina_2024/migration_ages.hpp"
#include "popcast/methods/north_carolina_2024/office_choices.hpp"
#include "popcast/methods/north_carolina_2024/vital_rates.hpp"

// North Carolina Office of State Budget and Management, Vintage 2024. See
// docs/methods/north-carolina-2024.md.
namespace popcast::north_carolina {
namespace {

void fit_model(const FitInputs& inputs, Model& model) {
  const ParameterValues statewide = with_own_settings(inputs, inputs.state, inputs.parameters);
  const BasePopulation base = base_population(inputs, Settings(statewide));
  const CohortTable state = everyone_in(base.state);
  const std::vector<RaceRates> rates = state_rates(inputs, Settings(statewide), base);

  std::vector<Settings> by_county;
  for (std::size_t index = 0; index < inputs.counties.size(); ++index) {
    const AreaCode& county = inputs.counties[index];
    const Settings& settings = by_county.emplace_back(with_own_settings(inputs, county, statewide));
    CountyBasis basis{base.counties[index]};
    basis.totals = forecast_total(inputs, settings, county);
    basis.by_race_and_sex = forecast_groups(inputs, settings, county, base.races, basis.launch);

    const CohortTable people = everyone_in(basis.launch);
    basis.held = institutional_population(inputs, settings, county, people, state);
    const CohortTable not_held = part_not_held(people, basis.held);
    basis.natural = county_rates(inputs, settings, county, rates, basis.launch, not_held);
    for (const RaceRates& race : rates) basis.child_race.push_back(race.child_race);
    basis.migration_rates = migration_by_age(inputs, settings, county, not_held);

    model.counties.push_back(project_cohorts(county, base.races, basis, inputs.notes));
  }
  model.details = std::make_shared<DataFiles>(inputs, by_county, base.races);
}

}  // namespace
}  // namespace popcast::north_carolina

namespace popcast {

Method north_carolina_2024_method() {
  return {"north-carolina-2024",
          "North Carolina, 2024",
          "Extends each county's past growth with the trend that would have forecast its recent years best. "
          "Births, deaths and moves then fill in the ages and races that add up to that total.",
          single_ages_to_100,
          north_carolina::fit_model,
          north_carolina::parameters(),
          north_carolina::data_file_names()};
}

}  // namespace popcast
