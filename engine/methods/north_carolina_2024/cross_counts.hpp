#pragma once

#include "popcast/methods/north_carolina_2024/origins.hpp"

namespace popcast::north_carolina {

/// The five-year groups cut wherever a broad group starts: every age group of the data files is a sum of
/// these.
std::vector<AgeRange> age_segments(std::span<const AgeRange> broad_ages);

/// One county's people in one year. Every data file is a sum of these figures, so the files agree.
struct CrossCounts {
  CohortTable everyone;
  std::span<const AgeRange> segments;
  std::array<Matrix, 2> races;  ///< By sex, age segment and race; empty unless asked for.
  OriginTables origins;         ///< Empty tables unless asked for.
};

enum class Detail : std::uint8_t { ages, races, origins };

/// Every county's counts in the year at `index`. Unless `exact`, they are whole people, and each level is
/// rounded to the one above it. The first race must be White for `Detail::origins`.
std::vector<CrossCounts> cross_counts(const Projection& projection, std::span<const OriginModel> origins,
                                      std::span<const AgeRange> segments, int index, Detail detail,
                                      bool exact);

}  // namespace popcast::north_carolina
