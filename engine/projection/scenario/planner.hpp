#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "popcast/projection/scenario/plan.hpp"

namespace popcast {

/// A town's own count.
struct TownCount {
  int town = 0;
  int year = 0;
  int step = 0;  ///< It first shows at the end of this step.
  double people = 0;
  Origin origin = Origin::outside;
};

/// A plan in the making: what the planners of the kinds of change share.
class Planner {
 public:
  explicit Planner(const Baseline& fitted);

  /// The counties that make up the area or hold it, with their steps ready to be edited.
  std::vector<int> edit(const AreaCode& area);
  /// One table for each name, however many changes use it.
  std::shared_ptr<const MoverAges> ages_named(std::string_view name);

  /// What later changes must know of earlier ones.
  struct County {
    AreaCode past_set_by;       ///< The area whose `past_migration` holds here.
    AreaCode fertility_set_by;  ///< The area whose `fertility_rate` holds here.
    int fertility_set_in = 0;   ///< The year by which that rate is reached.
    std::vector<bool> stopped;  ///< For each year after the launch, whether nobody moves.
    bool has_town_moves = false;
    std::vector<TownCount> counts;  ///< Each town's are in the order of their years.
  };

  const Baseline& baseline;
  const Model& model;
  Plan plan;
  std::vector<County> counties;
  bool has_edited_fertility = false;

 private:
  std::vector<std::shared_ptr<const MoverAges>> ages_;
};

}  // namespace popcast
