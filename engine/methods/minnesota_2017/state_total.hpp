#pragma once

#include "popcast/demography/forecast.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast::minnesota {

inline int whole_parameter(const FitInputs& inputs, const char* id) {
  return static_cast<int>(inputs.parameters.at(id));
}

/// The paper's steps 1 and 2, for the launch and each later year.
struct StateTotal {
  Yearly nation;
  Yearly region_share;  ///< Of the nation.
  Yearly state_share;   ///< Of the region.
  Yearly people;        ///< Their product, bent to start at the launch population.
};

StateTotal project_state_total(const FitInputs& inputs, double people_at_launch);

}  // namespace popcast::minnesota
