#pragma once

#include <map>
#include <vector>

#include <tuple>
#include "popcast/planning/carried_counts.hpp"

namespace popcast {

/// Households, homes, workers and the age groups that a town plans on, under an outcome's scenario: the one
/// source of these figures. Towns add up to their county and counties to their state, whole or exact.
class Planning {
 public:
  /// The outcome must outlive it.
  explicit Planning(const Outcome& outcome, double weight = headship_weight);

  /// A state, county or town in the year of this index.
  Figures of(const AreaCode& area, int index, Precision precision);
  Figures of(const std::vector<AreaCode>& areas, int index, Precision precision);

  /// What these areas together permit in a usual year; nothing unless each has permits on record.
  std::optional<Permits> permits(const std::vector<AreaCode>& areas);

  /// What the area's figures start from, what is missing, and what disagrees.
  Notes notes(const AreaCode& area);

 private:
  /// A setting of the scenario, as a factor that is reached in the year `by`.
  struct Setting {
    double factor = 1;
    int by = 0;
  };
  using Settings = std::map<AreaCode, Setting>;

  void meet(const Change& change, Figure figure);
  /// Those of the town, else of its county, else of the state. `town` is empty for a county.
  const Setting* setting_for(Figure figure, int county, const AreaCode& town) const;
  Figures with_settings(Figures figures, int county, const AreaCode& town, int index) const;
  bool has_town_settings(int county) const;
  std::vector<Figures> exact_towns(int county, int index);
  const std::vector<Figures>& counties(int index, Precision precision);
  const std::vector<Figures>& towns(int county, int index, Precision precision);
  void note_starts(const Area& area, int county, Notes& notes);

  const Outcome& outcome_;
  const Baseline& baseline_;
  CarriedCounts carried_;
  std::map<Figure, Settings> settings_;
  Notes notes_;
  std::map<std::pair<int, Precision>, std::vector<Figures>> counties_;
  std::map<std::tuple<int, int, Precision>, std::vector<Figures>> towns_;
};

}  // namespace popcast
