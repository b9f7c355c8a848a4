#pragma once

#include <optional>

#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// The latest figures of a survey, which come in its own age bands and seldom for the launch year.
struct Survey {
  Cells cells;
  const Series* series = nullptr;

  bool has_ages() const;
  /// Whether there is a total, or bands for every age from one up.
  bool is_whole() const;
  /// Whether the bands give all of these people.
  bool covers(Sex sex, AgeRange ages) const;
  /// The all-ages figure if there is one, else the sum of the bands that are given.
  double total() const;
};

/// A user's own figures if there are any, else the newest. Yearly figures are averaged over the last
/// `years` years that they cover; a pooled figure stands alone. Nothing dated after `launch` is used.
std::optional<Survey> latest_survey(const Evidence& evidence, const AreaCode& area, Measure measure,
                                    int launch, int years = 1);

/// Shares each band among five-year groups in proportion to `weights`, which are by single age to 85+.
/// Bands for both sexes are split as the all-ages figures by sex are, if there are any. What a total
/// holds beyond its bands goes to the ages that they leave out.
CohortTable in_five_year_groups(const Cells& cells, const CohortTable& weights);

/// Weights for `in_five_year_groups`: each group's people, spread evenly over its years. Those aged 15-19
/// beyond the number aged 10-14 are taken to be 18 or 19, since they are mostly students.
CohortTable people_by_year_of_age(const CohortTable& people);

/// `part / whole`, with zero where the whole is zero.
CohortTable ratio_of(CohortTable part, const CohortTable& whole);

/// The table multiplied so that it adds up to `total`; all zeros stay zeros.
CohortTable scaled_to(const CohortTable& table, double total);

}  // namespace popcast
