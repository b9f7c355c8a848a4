#pragma once

#include <array>
#include <map>
#include <vector>

#include "popcast/core/cohort_table.hpp"

namespace popcast {

/// How fast death rates fall at each age, relative to the other ages (Andreev, Gu and Gerland 2013).
struct DeclinePattern {
  /// Paces at single ages 0 to 100+, keyed by the lowest life expectancy of the band that they serve.
  using Bands = std::map<int, std::vector<double>>;
  std::array<Bands, 2> by_sex;

  /// The mean of the women's and the men's paces, each from the band nearest that sex's life expectancy.
  std::vector<double> pace_for(std::array<double, 2> life_expectancies) const;
};

/// Paces at single ages 0 to 100+, on straight lines between those given for some ages.
std::vector<double> pace_by_single_age(const std::map<int, double>& pace_at_age);

/// One band, from the trend of the log death rates in each age group, both sexes together. The tables are on
/// `single_ages_to_100`, by year, and there are at least two. No age is left to grow worse.
DeclinePattern estimate_decline_pattern(const std::map<int, CohortTable>& death_rates);

/// A pace that slows steadily with age, for when there are too few life tables.
DeclinePattern model_decline_pattern();

/// Multiplies each sex's single-age rates by exp(-k * pace), with the k, of either sign, that gives them
/// their target life expectancy. Returns false, having gone as far as it can, if no k does.
bool decline_to(CohortTable& death_rates, std::array<double, 2> targets, const DeclinePattern& pattern);

}  // namespace popcast
