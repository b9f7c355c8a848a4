#pragma once

#include <vector>

#include "popcast/methods/model.hpp"

namespace popcast {

/// A county's women of one age group in one step of the baseline, over all its races.
struct FertilityExposure {
  double women = 0;
  double residents = 0;  ///< Less the held people.
  double births = 0;
};

/// By step, then by age group up to 59.
std::vector<std::vector<FertilityExposure>> fertility_exposures(const CountyModel& county,
                                                                const CountyPath& path);

/// Some five-year methods give a cohort the mean of two groups' birth rates. This turns such rates back into
/// those of the age groups, and returns false, with nothing changed, for any others.
bool undo_averaging(std::vector<double>& fertility, Mothers mothers, AgeGrid grid);

/// The force of mortality, summed over a step, that leaves this part alive.
double hazard_of(double survival);

struct CellPeople {
  double everyone = 0;
  double residents = 0;
};

/// One race's people in a cell at the start of a step. Its part of the cell is taken from the launch, since
/// the baseline keeps only the county's sum.
CellPeople people_in_cell(const CountyModel& county, const CountyPath& path,
                          const PopulationModel& population, int step, Sex sex, int age);

}  // namespace popcast
