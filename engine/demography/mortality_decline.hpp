#pragma once

#include <map>
#include <span>
#include <vector>

#include "core/cohort_table.hpp"

namespace popcast {

/// How fast death rates fall at each age, relative to the other ages (Andreev, Gu and Gerland 2013).
struct DeclinePattern {
  /// Paces at single ages 0 to 100+, keyed by the lowest life expectancy of the band that they serve.
  std::map<int, std::vector<double>> bands;

  /// The band that holds this life expectancy, or the nearest.
  std::span<const double> pace_for(double life_expectancy) const;
};

/// Paces at single ages 0 to 100+, on straight lines between those given for some ages.
std::vector<double> pace_by_single_age(const std::map<int, double>& pace_at_age);

/// One band, from the trend of the log death rates in each age group, both sexes together. The tables are on
/// `single_ages_to_100`, by year, and there are at least two. No age is left to grow worse.
DeclinePattern estimate_decline_pattern(const std::map<int, CohortTable>& death_rates);

/// A pace that slows steadily with age, for when there are too few life tables.
DeclinePattern model_decline_pattern();

/// Multiplies one sex's single-age rates by exp(-k * pace), with the k, of either sign, that gives them the
/// `target` life expectancy. Returns false, having gone as far as it can, if no k does.
bool decline_to(std::span<double> death_rates, double target, const DeclinePattern& pattern);

}  // namespace popcast
