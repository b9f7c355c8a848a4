#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "popcast/dataset/record.hpp"

// The series that agencies' files are read into. An id says all that the description does.
namespace popcast {

/// The levels of immigration that the national projections have besides the main one.
inline constexpr std::array<std::string_view, 3> projection_variants{"hi", "low", "zero"};
/// The years that an ACS estimate may cover.
inline constexpr std::array<int, 3> acs_periods{1, 3, 5};

/// Every product of one vintage of the Population Estimates Program.
Series census_series(int vintage);
Series census_civilian_series(int vintage);
/// Estimates that do not say which vintage they are of, kept apart so that they revise none.
Series census_undated_series(int last);
/// The count of 1 April.
Series census_count_series(int census);
/// The decade that ends at `census`, revised to agree with it.
Series census_intercensal_series(int census);
/// `variant` is empty for the main series, else one of `projection_variants`.
Series census_projection_series(int release, std::string_view variant = {});
/// Figures for single years if `first` equals `last`, else their mean over those years.
Series wonder_series(Measure measure, int first, int last);
/// The same, where they had to be added up from finer cells of which small ones may be hidden.
Series wonder_summed_series(Measure measure, int first, int last);
/// `years` is the period, or 0 if unknown. The subject table S0701 has wider ages, so it is kept apart.
Series acs_series(int last, int years, bool is_subject_table);
Series ipeds_series(int year);
Series bridged_race_series(int vintage);
Series permits_series(int year);
/// `last` is the last year of the release, which revises those before it.
Series labor_force_series(int last);

/// The series that one of the functions above gives this id. `last_year` is the last that it has figures for.
std::optional<Series> agency_series(std::string_view id, int last_year);
/// True if the id starts as an agency's do, even if it is none of those above.
bool has_agency_prefix(std::string_view id);

}  // namespace popcast
