#pragma once

#include "popcast/projection/outcome.hpp"

namespace popcast {

/// The towns' shares of their county in a year, with those that the user chose. They add up to one.
std::vector<double> planned_shares(const Baseline& baseline, const Plan& plan, int county, int year,
                                   Notes& notes);

/// Divides a county's totals among its towns by their shares, then applies local knowledge. The towns
/// always sum to the county. Leaves `whole` empty.
Outcome::Towns project_towns(const Baseline& baseline, const Plan& plan, int county,
                             const std::vector<double>& totals);

/// The county's totals without the people who came for one of its towns, or left one.
std::vector<double> totals_without_towns(const CountyModel& county, CountyPlan plan);

void warn_of_too_few_in_other_towns(const AreaCode& county, Notes& notes);

}  // namespace popcast
