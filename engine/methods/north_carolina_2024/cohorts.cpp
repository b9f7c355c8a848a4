#include "popcast/methods/north_carolina_2024/cohorts.hpp"

#include <numeric>

#include "popcast/demography/raking.hpp"
#include "popcast/methods/common/control.hpp"
#include "popcast/methods/common/residual_migration.hpp"

namespace popcast::north_carolina {
namespace {

CohortTable one_sex_of(const CohortTable& table, Sex sex) {
  CohortTable part(table.grid());
  std::copy(table.of(sex).begin(), table.of(sex).end(), part.of(sex).begin());
  return part;
}

/// The women (2 * race) and men (2 * race + 1) who are not held, controlled to `total`.
std::vector<double> controlled_targets(const CountyBasis& basis, const CountyModel& model, int step,
                                       double total) {
  std::vector<double> targets;
  std::vector<double> at_launch;
  for (std::size_t race = 0; race < model.populations.size(); ++race) {
    const PopulationModel& population = model.populations[race];
    for (std::size_t row = 0; row < sexes.size(); ++row) {
      const double held = population.held.empty() ? 0 : population.held.front()->total(sexes[row]);
      targets.push_back(std::max(0.0, basis.by_race_and_sex[race][row][step] - held));
      at_launch.push_back(population.launch.total(sexes[row]));
    }
  }
  if (sum_of(targets) < 1e-6) targets = at_launch;
  scale_to_total(targets, total);
  return targets;
}

/// Factors on each race's fertility that move births from the mother's race to the child's, keeping their
/// sum.
std::vector<double> child_race_factors(const CountyBasis& basis, const std::vector<CohortTable>& residents) {
  double births = 0;
  double reweighted = 0;
  for (std::size_t race = 0; race < residents.size(); ++race) {
    const std::vector<double>& fertility = basis.natural[race].fertility;
    const double born =
        std::inner_product(fertility.begin(), fertility.end(), residents[race].of(Sex::female).begin(), 0.0);
    births += born;
    reweighted += born * basis.child_race[race];
  }
  std::vector<double> factors = basis.child_race;
  for (double& factor : factors) factor = reweighted > 0 ? factor * births / reweighted : 1;
  return factors;
}

/// Moves one race's residents on a year, to its women's and men's `targets`, and returns the rates that do
/// so.
StepRates step_to_targets(CohortTable& residents, StepRates rates, const SharedTable& migration_rates,
                          const std::array<CohortTable, 2>& weights, std::span<const double> targets) {
  CohortTable survivors(residents.grid());
  advance(residents, rates, survivors);
  CohortTable at_past_rates(residents.grid());
  rates.migration_rate = migration_rates;
  advance(residents, rates, at_past_rates);
  rates.migration_rate = nullptr;

  residents *= 0;
  for (std::size_t row = 0; row < sexes.size(); ++row) {
    CohortTable people = one_sex_of(at_past_rates, sexes[row]);
    spread_change(people, targets[row] - people.total(), weights[row]);
    residents += people;
  }
  rates.migrants = share(residents - survivors);
  return rates;
}

}  // namespace

CohortTable part_not_held(const CohortTable& people, const CohortTable& held) {
  CohortTable parts(people.grid(), 1);
  for (std::size_t cell = 0; cell < held.cells().size(); ++cell) {
    if (people.cells()[cell] <= 0) continue;
    parts.cells()[cell] = std::max(0.0, 1 - held.cells()[cell] / people.cells()[cell]);
  }
  return parts;
}

CountyModel project_cohorts(const AreaCode& county, const Grouping& races, const CountyBasis& basis,
                            Notes& notes) {
  const int step_count = static_cast<int>(basis.totals.size());
  const CohortTable not_held = part_not_held(everyone_in(basis.launch), basis.held);
  CountyModel model{county};
  std::vector<CohortTable> residents;
  for (std::size_t race = 0; race < basis.launch.size(); ++race) {
    residents.push_back(basis.launch[race] * not_held);
    PopulationModel& population =
        model.populations.emplace_back(PopulationModel{races.names[race], basis.launch[race]});
    if (!basis.held.empty())
      population.held.assign(step_count + 1, share(basis.launch[race] - residents.back()));
  }

  const SharedTable migration_rates = share(basis.migration_rates);
  const CohortTable mobility = adjustment_weights(basis.migration_rates);
  const std::array weights{one_sex_of(mobility, Sex::female), one_sex_of(mobility, Sex::male)};
  for (int step = 0; step < step_count; ++step) {
    const double total = basis.totals[step] - basis.held.total();
    if (total < -1e-6)
      notes.warn("forecast_floored"_code,
                 "The forecast falls below the people in institutions, and is held there.", county);
    const std::vector<double> targets = controlled_targets(basis, model, step, std::max(total, 0.0));
    const std::vector<double> factors = child_race_factors(basis, residents);
    for (std::size_t race = 0; race < residents.size(); ++race) {
      StepRates rates = basis.natural[race];
      for (double& rate : rates.fertility) rate *= factors[race];
      model.populations[race].steps.push_back(step_to_targets(residents[race], std::move(rates),
                                                              migration_rates, weights,
                                                              std::span(targets).subspan(2 * race, 2)));
    }
  }
  return model;
}

}  // namespace popcast::north_carolina
