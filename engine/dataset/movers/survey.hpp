#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// Which records a reader wants. A record is whole if it has a total, or bands for both sexes at every age
/// that matters to its measure.
enum class Coverage : std::uint8_t { whole, whole_by_age, partial };

/// The latest figures of a survey, which come in its own age bands and seldom for the launch year.
struct Survey {
  /// The record that stands for each year. A pooled one stands for each of its years.
  std::map<int, Observed> years;

  int first_year() const { return years.begin()->first; }
  int last_year() const { return years.rbegin()->first; }
  const Observed& newest() const { return years.rbegin()->second; }
  bool is_own() const;
  bool has_ages() const;
  /// Whether the newest record's bands give all of these people.
  bool covers(Sex sex, AgeRange ages) const;

  /// The yearly mean. These two mark the records as read.
  double read_total() const;
  CohortTable read_table(const CohortTable& weights) const;
};

/// The last `years` years on record up to `launch`. A user's own figure replaces the published one of its
/// year, and no other. If it falls in the `years` years that end at the launch, earlier years drop out.
std::optional<Survey> latest_survey(const Evidence& evidence, const AreaCode& area, Measure measure,
                                    int launch, int years = 1, Coverage coverage = Coverage::whole);

/// A record's all-ages figure if it has one, else the sum of its bands.
double survey_total(const Cells& cells);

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
