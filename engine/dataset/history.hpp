#pragma once

#include <string>
#include <vector>

#include "core/notes.hpp"
#include "core/year_series.hpp"
#include "dataset/evidence.hpp"

namespace popcast {

/// Past populations with no break in them, so that any two years may be compared.
///
/// The series that holds the launch year is taken as it is: a user's own first, else the one that was
/// current at the cut-off, else the newest. Older series are rebased onto it, by cohort.
/// A state with counties is their sum.
class History {
 public:
  History(const Evidence& evidence, int launch, Notes& notes);

  /// Total population in each year on record up to the launch, agreeing with `cohorts`.
  const YearSeries& totals(const AreaCode& area, const std::string& group = {}) const;

  /// The newest series' own totals (which may pass the launch if the evidence does), with older years
  /// rebased onto them.
  const YearSeries& newest_totals(const AreaCode& area) const;

  /// The years up to the launch that have population by age and sex, in order.
  std::vector<int> years_with_ages(const AreaCode& area, const std::string& group = {}) const;

  /// Population by age and sex on any grid. Groups are split, with a stand-in note, where the data are
  /// coarser. Throws `missing_input` for a year without ages.
  CohortTable cohorts(const AreaCode& area, int year, AgeGrid grid, const std::string& group = {}) const;
};

/// The years in which every county of the state has population by age and sex, in order.
std::vector<int> launch_years(const Evidence& evidence, const AreaCode& state);

/// The areas that are projected and summed: the state's counties with a population in the launch year,
/// or the state itself if the data have no counties.
std::vector<AreaCode> projected_areas(const Evidence& evidence, const AreaCode& state, int launch);

}  // namespace popcast
