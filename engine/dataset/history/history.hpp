#pragma once

#include <memory>
#include <string>
#include <vector>

#include "popcast/core/notes.hpp"
#include "popcast/core/year_series.hpp"
#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// Past populations with no break in them, so that any two years may be compared.
///
/// The series that holds the launch year is taken as it is: a user's own first, else the one that was
/// current at the cut-off, else the newest. Older series are rebased onto it, by cohort.
/// A state with counties is their sum.
///
/// The records behind every figure that it hands out are marked as read.
class History {
 public:
  History(const Evidence& evidence, int launch, Notes& notes);

  int launch() const;

  /// The same history, for checks and choices: it marks nothing as read.
  History looking() const;
  /// Marks only the totals of `first` to `last`, for a reader that took them from `looking()`.
  void read_totals(const AreaCode& area, int first, int last, const std::string& group = {}) const;
  void read_newest_totals(const AreaCode& area, int first, int last) const;

  /// Total population in each year on record up to the launch, agreeing with `cohorts`.
  const YearSeries& totals(const AreaCode& area, const std::string& group = {}) const;
  /// The same for one sex, in the years that tell the sexes apart.
  YearSeries totals_of(Sex sex, const AreaCode& area, const std::string& group = {}) const;

  /// The newest series' own totals (which may pass the launch if the evidence does), with older years
  /// rebased onto them.
  const YearSeries& newest_totals(const AreaCode& area) const;

  /// The years up to the launch that have population by age and sex, in order.
  std::vector<int> years_with_ages(const AreaCode& area, const std::string& group = {}) const;

  /// Population by age and sex on any grid. Groups are split, with a stand-in note, where the data are
  /// coarser. Throws `missing_input` for a year without ages.
  CohortTable cohorts(const AreaCode& area, int year, AgeGrid grid, const std::string& group = {}) const;

  /// The same for any year. One without ages lies on a line between the nearest years that have them (or
  /// copies the nearest), scaled to its own total if it has one.
  CohortTable nearest_cohorts(const AreaCode& area, int year, AgeGrid grid) const;

  /// What open groups are split by, on `single_ages_to_100`: the nation's people, else a life table's.
  const CohortTable& oldest_shape() const;

  /// The areas whose sum this one is: a state's counties. Empty for any other area.
  const std::vector<AreaCode>& parts(const AreaCode& area) const;

 private:
  class Store;
  std::shared_ptr<Store> store_;  ///< Each answer is worked out when first asked for, and kept.
  bool marks_;
};

/// The years in which every county of the state has population by age and sex, in order.
std::vector<int> launch_years(const Evidence& evidence, const AreaCode& state);

/// The areas that are projected and summed: the state's counties with a population in the launch year,
/// or the state itself if the data have no counties.
std::vector<AreaCode> projected_areas(const Evidence& evidence, const AreaCode& state, int launch);

}  // namespace popcast
