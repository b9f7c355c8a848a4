#pragma once

#include "popcast/methods/fit.hpp"

namespace popcast::north_carolina {

/// The state's births or deaths of one group, added up over its newest `years` on record. They are its
/// counties' where it has no rows of its own.
class PooledEvents {
 public:
  PooledEvents(const FitInputs& inputs, Measure measure, const std::string& group, int years);

  /// The yearly mean over the years that have this cell; nothing if none has.
  std::optional<double> yearly(Sex sex, AgeRange ages) const;
  /// Marks the records behind that mean as read.
  void read(Sex sex, AgeRange ages) const;

  /// For births: the mean of the yearly shares of girls; nothing if no year has both sexes. Marks the
  /// records.
  std::optional<double> female_share() const;

 private:
  std::map<int, std::vector<Observed>> years_;
};

/// A count over what was expected, drawn toward one where both are only a handful.
double steady_ratio(double counted, double expected);

/// By what each race's births or deaths differ from those at the rates of all races, by sex and single age.
/// `expected` holds each race's yearly events at those rates. All ones where the data have no races.
std::vector<CohortTable> race_differences(const FitInputs& inputs, Measure measure, int years,
                                          std::span<const std::string> races,
                                          std::span<const CohortTable> expected);

}  // namespace popcast::north_carolina
