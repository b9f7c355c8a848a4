#pragma once

#include <vector>

#include "popcast/projection/outcome.hpp"

namespace popcast {

/// One place, or several of one state that are added up.
class Region {
 public:
  /// Throws if an area is not projected, is named twice or lies inside another.
  Region(const Baseline& baseline, std::vector<AreaCode> areas);

  const std::vector<AreaCode>& areas() const { return areas_; }
  /// The counties that hold it, by their index in the model.
  const std::vector<int>& counties() const { return counties_; }
  /// The areas whose flows describe it: its state, or those counties.
  const std::vector<AreaCode>& county_areas() const { return county_areas_; }
  /// Of its widest part, which sets the kind of likely range.
  Level level() const { return level_; }

  struct Town {
    AreaCode code;
    int county = 0;  ///< By its index in the model.
    int index = 0;   ///< Among its county's towns.
  };
  /// Those of its areas that are towns.
  const std::vector<Town>& towns() const { return towns_; }

  std::vector<double> totals(const Outcome& outcome) const;
  /// Its people in the year of this index, from which bands are summed. They are on the model's grid, but
  /// always in single ages if it has a town, whose 15-19 must not be divided evenly.
  CohortTable cohorts(const Outcome& outcome, int index, Precision precision) const;
  /// Whether a note that names these areas concerns the region.
  bool is_concerned(const std::set<AreaCode>& areas) const;

 private:
  const Baseline* baseline_;
  std::vector<AreaCode> areas_;
  std::vector<int> counties_;
  std::vector<AreaCode> county_areas_;
  std::vector<Town> towns_;
  Level level_ = Level::town;
};

}  // namespace popcast
