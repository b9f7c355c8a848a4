#include "popcast/methods/common/control.hpp"

#include "popcast/methods/common/runner.hpp"

namespace popcast {

void control_to_cohorts(PopulationModel& model, const CohortTarget& target) {
  Runner runner(model);
  CohortTable wanted;
  for (int step = 0; step < static_cast<int>(model.steps.size()); ++step) {
    StepRates& rates = model.steps[step];
    const CohortTable* held = held_at(model, step + 1);
    runner.attempt(rates, held);
    wanted = runner.attempted_residents();
    target(step, wanted);
    if (wanted != runner.attempted_residents()) {
      // Counted from a step with no movers, because a floor may have hidden part of the old ones.
      rates.migrants = nullptr;
      runner.attempt(rates, held);
      const auto migrants = std::make_shared<CohortTable>(wanted - runner.attempted_residents());
      // Movers have children too, so the youngest group is settled once their births are known.
      for (const Sex sex : sexes) (*migrants)(sex, 0) = 0;
      rates.migrants = migrants;
      runner.attempt(rates, held);
      for (const Sex sex : sexes) (*migrants)(sex, 0) = wanted(sex, 0) - runner.attempted_residents()(sex, 0);
      runner.attempt(rates, held);
    }
    runner.accept();
  }
}

bool control_to_totals(PopulationModel& model, std::span<const std::optional<double>> totals,
                       const CohortTable& mobility) {
  bool reached = true;
  control_to_cohorts(model, [&](int step, CohortTable& residents) {
    if (step >= static_cast<int>(totals.size()) || !totals[step]) return;
    const CohortTable* held = held_at(model, step + 1);
    const double wanted = *totals[step] - (held != nullptr ? held->total() : 0);
    reached = reached && wanted > -1e-6;
    spread_change(residents, wanted - residents.total(), mobility);
  });
  return reached;
}

void spread_change(CohortTable& people, double change, const CohortTable& mobility) {
  const auto cells = people.cells();
  const auto rates = mobility.cells();
  double weight = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) weight += cells[cell] * rates[cell];
  if (weight <= 0 && change > 0) {
    people.add_scaled(mobility, change / mobility.total());
    return;
  }
  const double wanted = std::max(0.0, people.total() + change);
  if (weight > 0) {
    const double per_weight = change / weight;
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      cells[cell] *= std::max(0.0, 1 + per_weight * rates[cell]);
  }
  // What the most mobile ages could not give up comes from everyone.
  if (const double reached = people.total(); reached > wanted) people *= wanted / reached;
}

}  // namespace popcast
