#pragma once

#include <map>
#include <vector>

#include "popcast/projection/baseline.hpp"
#include "popcast/projection/scenario/plan.hpp"

namespace popcast {

/// For the index of each town that a plan moves people to or from, the difference that they make by age in
/// each year: themselves, grown older, and their children.
using NewcomerCohorts = std::map<int, std::vector<CohortTable>>;

NewcomerCohorts newcomer_cohorts(const Baseline& baseline, const Plan& plan, int county);

/// `divide_ages` for the year of this index, with each town's newcomers at their own ages.
Matrix divide_ages_with_newcomers(const CohortTable& county, int year, const std::vector<double>& totals,
                                  const std::vector<AgeProfile>& profiles, const NewcomerCohorts& newcomers,
                                  int index);

}  // namespace popcast
