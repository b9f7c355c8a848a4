#include "popcast/demography/mobility.hpp"

#include <cmath>

namespace popcast {
namespace {

// The form and "basic standard" parameters of Rogers and Castro (1981), Model Migration Schedules.
double standard_schedule(double age) {
  const double childhood = 0.02 * std::exp(-0.10 * age);
  const double working_life = 0.06 * std::exp(-0.10 * (age - 20) - std::exp(-0.40 * (age - 20)));
  return childhood + working_life + 0.003;
}

}  // namespace

CohortTable typical_mobility(AgeGrid grid) {
  CohortTable mobility(grid);
  for (int index = 0; index < grid.size(); ++index) {
    double sum = 0;
    for (int year = 0; year < grid.width; ++year) sum += standard_schedule(index * grid.width + year);
    for (const Sex sex : sexes) mobility(sex, index) = sum / grid.width;
  }
  return mobility;
}

}  // namespace popcast
