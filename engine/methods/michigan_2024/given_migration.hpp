#pragma once

#include <optional>

#include "popcast/methods/michigan_2024/base_rates.hpp"

// What an office says of the years to come: net migration, and counties' portions of the state's.
namespace popcast::michigan {

/// An area's net migrants, by age at the end of the year.
struct GivenMigration {
  std::vector<SharedTable> steps;  ///< Null before the first year given.
  bool has_ages = false;           ///< Whether any figure is for one sex or for some ages.
};

/// From the area's `net_migration` after the launch. What its figures leave open is `baseline`, changed in
/// proportion to `weights`. Years between those given lie on a line, and later ones keep the last.
GivenMigration given_migration(const FitInputs& inputs, const AreaCode& area, const CohortTable& baseline,
                               const CohortTable& weights);

/// The county's part of the state's net migration in each step; empty if none is given.
std::vector<double> given_portions(const FitInputs& inputs, const AreaCode& county);

}  // namespace popcast::michigan
