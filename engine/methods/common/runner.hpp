#pragma once

#include "popcast/methods/model.hpp"

namespace popcast {

/// Walks one population through its steps, taking held people out and putting them back.
class Runner {
 public:
  explicit Runner(const PopulationModel& model);

  /// Everyone, at the end of the last accepted step.
  const CohortTable& people() const { return people_; }

  /// Those of them who are not held.
  const CohortTable& residents() const { return holds_ ? residents_ : people_; }

  /// Works out the next step without taking it, so that it can be tried again with other rates.
  /// `held_after` may be null; a negative cell takes that many people out of the count.
  StepFlows attempt(const StepRates& rates, const CohortTable* held_after);
  const CohortTable& attempted() const { return next_; }
  /// The part of `attempted()` that is not held.
  const CohortTable& attempted_residents() const { return holds_next_ ? next_residents_ : next_; }
  /// Adds movers to the attempted step, at its end.
  void add_movers(const CohortTable& change);
  /// The same for `people` who arrive, shared among the cells by `parts`.
  void add_arrivals(const CohortTable& parts, double people);
  void accept();

  /// Changes who among the present people is held, as far as there are enough of them. Null holds nobody.
  void hold(const CohortTable* held);

 private:
  CohortTable people_;
  CohortTable residents_;
  CohortTable next_;
  CohortTable next_residents_;
  bool holds_ = false;
  bool holds_next_ = false;
};

/// The table held at the launch (0) or at the end of a step (from 1); null if there is none.
const CohortTable* held_at(const PopulationModel& model, int index);

/// The population with no scenario.
PopulationPath run(const PopulationModel& model);

}  // namespace popcast
