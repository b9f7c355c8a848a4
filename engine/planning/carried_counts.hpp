#pragma once

#include <map>
#include <vector>

#include <functional>
#include "popcast/dataset/planning_inputs.hpp"
#include "popcast/planning/figures.hpp"
#include "popcast/projection/outcome.hpp"

namespace popcast {

/// How far households follow the people's ages: 0 is a constant household size, and 1 constant headship
/// rates. docs/accuracy.md compares them.
inline constexpr double headship_weight = 0.4;

/// Each place's last counts of households, homes and workers, carried forward with its people.
class CarriedCounts {
 public:
  explicit CarriedCounts(const Baseline& baseline, double weight = headship_weight);

  /// Exact figures in the year of this index, before any assumption of the scenario about them.
  Figures county(const Outcome& outcome, int county, int index);
  /// They add up to the county's.
  std::vector<Figures> towns(const Outcome& outcome, int county, int index);

  PlanningInputs& inputs() { return inputs_; }
  /// On counts that disagree, among the places asked for so far.
  const Notes& notes() const { return notes_; }

 private:
  /// What a place's figures are in proportion to, or its counts over that.
  struct Amounts {
    double households = unknown;
    double vacant = unknown;  ///< Homes beyond its households, seasonal ones too.
    double workers = unknown;
  };
  using AmountsByYear = std::function<Amounts(int year)>;

  Amounts drivers(const CohortTable& residents, const AreaCode& area, int county, int year);
  Figures figures(const CohortTable& people, const CohortTable& residents, const AreaCode& area, int county,
                  int year, const Amounts& scale);
  Amounts scale_to(const PlaceCounts& counts, const AreaCode& area, const AmountsByYear& drivers_in,
                   double usual_households);
  const Amounts& county_scale(int county);
  const std::vector<Amounts>& town_scales(int county);
  std::vector<Amounts> town_drivers(int county, int year);
  PlaceCounts town_counts(int county, int town);
  void fit_to_county(int county, int year, const std::vector<PlaceCounts>& counts,
                     const std::vector<Amounts>& drivers, std::vector<Amounts>& scales);

  const Baseline& baseline_;
  double weight_;
  Outcome unchanged_;
  PlanningInputs inputs_;
  Notes notes_;
  std::map<int, Amounts> county_scales_;
  std::map<int, std::vector<Amounts>> town_scales_;
};

}  // namespace popcast
