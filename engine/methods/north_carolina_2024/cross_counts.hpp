#pragma once

#include "popcast/methods/north_carolina_2024/origins.hpp"

namespace popcast::north_carolina {

/// The five-year groups with 15-19 cut at 18: every age group of the data files is a sum of these.
const std::vector<AgeRange>& age_segments();

/// One county's people in one year. Every data file is a sum of these figures, so the files agree.
struct CrossCounts {
  CohortTable everyone;
  std::array<Matrix, 2> races;  ///< By sex, age segment and race; empty unless asked for.
  OriginTables origins;         ///< Empty tables unless asked for.
};

enum class Detail : std::uint8_t { ages, races, origins };

/// Every county's counts in the year at `index`. Unless `exact`, they are whole people, and each level is
/// rounded to the one above it. The first race must be White for `Detail::origins`.
std::vector<CrossCounts> cross_counts(const Projection& projection, std::span<const OriginModel> origins,
                                      int index, Detail detail, bool exact);

}  // namespace popcast::north_carolina
