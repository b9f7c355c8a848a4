#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "popcast/core/notes.hpp"
#include "popcast/core/table.hpp"
#include "popcast/core/year_series.hpp"
#include "popcast/demography/cohort_step.hpp"
#include "popcast/methods/range_curves.hpp"

namespace popcast {

/// One population that is projected on its own: a county, or one race within it.
struct PopulationModel {
  std::string group;   ///< Empty for everyone.
  CohortTable launch;  ///< Everyone, those in `held` too.
  std::vector<StepRates> steps;
  /// People who are taken out before each step and put back after it (students, prisoners, soldiers):
  /// a table for the launch and one for the end of each step, or none. They neither age, die nor give
  /// birth, and a change in their number counts as migration.
  std::vector<SharedTable> held;
};

struct CountyModel {
  AreaCode area;
  std::vector<PopulationModel> populations;  ///< Together, everyone in the county.
};

struct PopulationPath {
  std::vector<CohortTable> cohorts;    ///< At the launch and at the end of each step.
  std::vector<Components> components;  ///< One for each step.
};

struct CountyPath {
  AreaCode area;
  PopulationPath everyone;
  std::vector<PopulationPath> groups;  ///< In the order of the model's populations; empty if it has one.
  std::vector<double> totals;          ///< The sums of `everyone.cohorts`.
  Notes notes;
};

/// What every method gives for a state. Counties that a scenario leaves alone are shared with the baseline.
struct Projection {
  std::vector<int> years;
  std::vector<std::shared_ptr<const CountyPath>> counties;  ///< In the order of the model's.
};

/// The weights of `TownTrend::damped`.
struct TownTuning {
  double trend_weight = 0;  ///< The part of a large town's past change in share that goes on.
  double size_weight = 0;   ///< The yearly change in log share for each unit of relative log size.
};

struct Model;

/// Tables that only one method has, drawn from any projection of its model.
class DetailTables {
 public:
  virtual ~DetailTables() = default;
  /// `name` is one of the method's `detail_tables`. The first column is `area`, for the state and each
  /// county; the caller adds `name` after it. Unless `exact`, a year's county totals must be
  /// `round_keeping_sum` of the exact ones, as in the totals table.
  virtual Table make(const std::string& name, const Model& model, const Projection& projection,
                     bool exact) const = 0;
};

/// A method fitted to one state. It is only data: one step function projects every method, so that
/// scenarios, matching and goal seeking are written once.
struct Model {
  AreaCode state;
  int launch = 0;
  AgeGrid grid;  ///< Its width is also the years in a step.
  int step_count = 0;
  /// Projected years up to this one equal totals already observed; 0 if none do. Gradual changes in a
  /// scenario, and likely ranges, start after it.
  int observed_until = 0;
  std::vector<CountyModel> counties;
  std::shared_ptr<const DetailTables> details;
  TownTuning town_tuning;
  std::optional<RangeTuning> ranges;  ///< For a method that `has_ranges`.
  Notes notes;

  int year_after(int steps) const { return launch + steps * grid.width; }
  int last_known_year() const { return std::max(launch, observed_until); }
};

}  // namespace popcast
