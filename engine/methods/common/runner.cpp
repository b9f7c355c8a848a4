#include "popcast/methods/common/runner.hpp"

#include <utility>

namespace popcast {

Runner::Runner(const PopulationModel& model)
    : people_(model.launch), residents_(model.launch), next_(model.launch), next_residents_(model.launch) {
  hold(held_at(model, 0));
}

void Runner::hold(const CohortTable* held) {
  holds_ = held != nullptr;
  if (!holds_) return;
  residents_ = people_;
  residents_ -= *held;
  for (double& cell : residents_.cells()) cell = std::max(cell, 0.0);
}

StepFlows Runner::attempt(const StepRates& rates, const CohortTable* held_after) {
  holds_next_ = held_after != nullptr;
  StepFlows step = advance(residents(), rates, holds_next_ ? next_residents_ : next_);
  if (holds_next_) {
    next_ = next_residents_;
    next_ += *held_after;
    for (double& cell : next_.cells()) {
      if (cell >= 0) continue;
      step.unmet_departures -= cell;
      cell = 0;
    }
  }
  if (holds_ || holds_next_) {
    Components& flows = step.components;
    flows.net_migration = next_.total() - people_.total() - flows.births + flows.deaths;
  }
  return step;
}

void Runner::add_movers(const CohortTable& change) {
  const auto add_to = [&](CohortTable& people) {
    people += change;
    for (double& cell : people.cells()) cell = std::max(cell, 0.0);
  };
  add_to(next_);
  if (holds_next_) add_to(next_residents_);
}

void Runner::add_arrivals(const CohortTable& parts, double people) {
  next_.add_scaled(parts, people);
  if (holds_next_) next_residents_.add_scaled(parts, people);
}

void Runner::accept() {
  std::swap(people_, next_);
  std::swap(residents_, next_residents_);
  holds_ = holds_next_;
}

const CohortTable* held_at(const PopulationModel& model, int index) {
  return model.held.empty() ? nullptr : model.held.at(index).get();
}

PopulationPath run(const PopulationModel& model) {
  PopulationPath path{{model.launch}, {}};
  Runner runner(model);
  for (int step = 0; step < static_cast<int>(model.steps.size()); ++step) {
    path.components.push_back(runner.attempt(model.steps[step], held_at(model, step + 1)).components);
    runner.accept();
    path.cohorts.push_back(runner.people());
  }
  return path;
}

}  // namespace popcast
