#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "popcast/core/table.hpp"
#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// What was later observed. A published survey or stand-in does not count.
std::optional<double> observed_total(const Evidence& everything, const AreaCode& area, int year);
std::optional<CohortTable> observed_cohorts(const Evidence& everything, const AreaCode& area, int year);

/// The sum of the 36 age-sex cells' absolute errors, as a percentage of the actual total.
double age_sex_percent_error(const CohortTable& projected, const CohortTable& actual);

/// How one method did for one place in one year.
struct Score {
  std::string method;
  int year = 0;
  double launch_population = 0;
  double percent_error = 0;
  std::optional<bool> in_range = {};
  std::optional<double> age_sex_error = {};
};

struct SizeClass {
  const char* label;
  double least;
};

inline constexpr std::array<SizeClass, 5> size_classes{{{"0-2499", 0},
                                                        {"2500-9999", 2500},
                                                        {"10000-24999", 10000},
                                                        {"25000-99999", 25000},
                                                        {"100000+", 100000}}};

inline constexpr std::array<SizeClass, 5> town_size_classes{
    {{"0-99", 0}, {"100-249", 100}, {"250-999", 250}, {"1000-4999", 1000}, {"5000+", 5000}}};

std::size_t size_class_of(double population, const std::array<SizeClass, 5>& classes = size_classes);

/// Percentages, over a set of scores. What none of them has is absent.
struct ScoreStatistics {
  int count = 0;
  double mean_absolute_error = 0;
  double median_absolute_error = 0;
  double bias = 0;
  std::optional<double> coverage = {};
  std::optional<double> age_sex_mean = {};
  std::optional<double> age_sex_median = {};
};

std::optional<double> median_of_scores(std::vector<double> values);

ScoreStatistics statistics_of(const std::vector<const Score*>& scores);

/// A row for each method and year: all counties or towns, then each size class that has any.
Table score_table(const std::vector<Score>& scores, const std::vector<std::string>& methods, int launch,
                  Level level = Level::county);

}  // namespace popcast
