#pragma once

#include "popcast/io/import/table/rows.hpp"

namespace popcast {

/// What must be known of a whole table before any row can be read. Its sums serve only as evidence.
struct TableSurvey {
  using Sums = std::map<std::string, double, std::less<>>;

  Sums by_age;                                           ///< By label, of every measure that adds up.
  std::map<std::string, Sums, std::less<>> by_sex_code;  ///< Then by age label, of the population.
  /// The first place's people of the first year, over all ages that are bare numbers.
  double first_people = 0;
  PlaceLabels first_place;
  /// For each measure and year, the best of its figures that are not projected.
  std::map<std::pair<Measure, int>, Timing> best_timing;
  int first_year = 0;  ///< Of the population.
  int last_year = 0;
  bool marks_projection = false;
};

/// Also asks what the figures count if that is in doubt, and about a column that tells apart rows of the same
/// labels.
TableSurvey survey_table(AnyTable& table, const PlaceNames& names);

}  // namespace popcast
