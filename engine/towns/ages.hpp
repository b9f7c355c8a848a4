#pragma once

#include <optional>
#include <vector>

#include "popcast/dataset/history/history.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/towns/age_tuning.hpp"
#include "popcast/towns/shares.hpp"

// docs/methods/town-ages.md gives the rule.
namespace popcast {

/// How a town's ages differed from its county's when they were last counted.
struct AgeProfile {
  std::optional<int> year;  ///< Nothing if they never were.
  double people = 0;
  /// Each five-year group's part of the town, over its part of the county.
  CohortTable ratios{five_year_ages, 1};
  /// For each sex, that ratio at 15-17 over the one at 18-19: students must not pass for schoolchildren.
  std::array<double, 2> school_odds{1, 1};
  /// Other towns have newer profiles, and this one shares in what they leave of the county.
  bool takes_remainder = false;
  bool is_surveyed = false;  ///< The ages are a survey's, not a count.
};

/// One for each of a county's towns, from its latest ages up to the launch, in whatever groups they come.
/// Warns of a user's ages that are passed over.
std::vector<AgeProfile> read_age_profiles(const Evidence& evidence, const History& history,
                                          const std::vector<TownShare>& towns, Notes& notes);

/// Divides a county's people of `year` among its towns. Each row is a town's `CohortTable::cells`, on the
/// county's grid. Rows add up to `totals`, scaled to the county's, and columns to the county's cohorts.
Matrix divide_ages(const CohortTable& county, int year, const std::vector<double>& totals,
                   const std::vector<AgeProfile>& profiles, const TownAgeTuning& tuning);

/// A town's five-year groups on `single_ages_to_85`: evenly, but 15-19 by its `school_odds`.
CohortTable in_single_ages(const CohortTable& people, const AgeProfile& profile);

/// The same for all of a county's towns, so that their 15-17 add up to three fifths of its 15-19.
std::vector<CohortTable> in_single_ages(std::vector<CohortTable> towns,
                                        const std::vector<AgeProfile>& profiles);

}  // namespace popcast
