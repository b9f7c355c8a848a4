#pragma once

#include <string>
#include <vector>

#include "popcast/projection/baseline.hpp"

// Towns' ages, carried from the census of 2000 and judged on that of 2010.
namespace popcast::tools {

/// One county's towns, with the rest of the county last if there is one. Tables are in five-year groups.
struct TownAgeSample {
  AreaCode county;
  std::vector<AgeProfile> profiles;
  std::vector<CohortTable> counted;
  CohortTable county_counted;
  /// What `recommended` projected in 2000, and what the likely ranges need.
  std::vector<double> projected_totals;
  CohortTable county_projected;
  std::vector<RangePlace> places;
  RangeYears years;
};
using TownAgeSamples = std::vector<TownAgeSample>;

TownAgeSamples town_age_samples(const Dataset& data, const Dataset& national);

/// The samples as if no town had a profile.
TownAgeSamples without_profiles(TownAgeSamples samples);

/// A town in 2010.
struct TownAgeComparison {
  RangePlace place;
  RangeYears years;
  bool has_profile = false;
  CohortTable counted;
  CohortTable given_totals;  ///< From the town's true total and its county's true ages.
  CohortTable projected;     ///< From those projected in 2000.
};
using TownAgeComparisons = std::vector<TownAgeComparison>;

/// Towns by their people in 2000: `least` or more, and fewer than `limit`.
struct TownSizes {
  double least = 0;
  double limit = 1e9;
};
inline constexpr TownSizes large_towns{1000};
inline constexpr TownSizes small_towns{100, 1000};

TownAgeComparisons compare_town_ages(const TownAgeSamples& samples, const TownAgeTuning& tuning,
                                     TownSizes sizes);

/// The mean part of a town that is put in the wrong one of the 13 age groups of 2000, given true totals.
double town_age_error(const TownAgeComparisons& towns);

/// The part of the towns whose projected band has a likely range that holds the count.
double town_band_coverage(const TownAgeComparisons& towns, const TownAgeTuning& tuning, AgeRange band);

TownAgeTuning tune_town_ages(const TownAgeSamples& samples);

/// The tables of docs/accuracy.md, with counties held out.
std::string town_age_tables(const TownAgeSamples& samples);

}  // namespace popcast::tools
