#pragma once

#include <map>

#include "popcast/core/year_series.hpp"
#include "popcast/dataset/provenance.hpp"

namespace popcast {

/// For each sex and single age to 100+, the value of the narrowest cell that holds it; nothing if one has
/// none.
std::optional<CohortTable> rates_by_single_age(const Cells& cells);

/// The nation's death rates on `single_ages_to_100`, for each year with a life table. None is marked as read.
std::map<int, CohortTable> national_death_rates(const Evidence& evidence);

/// Marks as read the tables of `first` to `last`, and those between which these years lie.
void read_national_death_rates(const Evidence& evidence, int first, int last);

/// The nation's people in the last year up to `launch` that has single ages to 100+, if there is one.
std::optional<CohortTable> national_single_ages(const Evidence& evidence, int launch);

/// A state's or the nation's totals since 1900, up to `last_year`. They are marked as read, unless `from` is
/// given to receive their records.
YearSeries long_run_totals(const Evidence& evidence, const AreaCode& area, int last_year,
                           Provenance* from = nullptr);

}  // namespace popcast
