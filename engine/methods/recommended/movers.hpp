#pragma once

#include "popcast/methods/recommended/past.hpp"

// At which ages a county gains and loses people. How many it gains in all is left to its trend.
namespace popcast::recommended {

/// Five-year groups as found at the periods' ends, and as they would have been with nobody moving.
struct PastMoves {
  CohortTable found{five_year_ages};
  CohortTable expected{five_year_ages};

  /// The log of found over expected for everyone aged five and over.
  double level() const;
  /// The same for one cell, less `level`.
  double relative(Sex sex, int group, double level) const;
};

/// Sums a county's periods, each counting `memory` times the one after it. A surplus of one sex is left out.
PastMoves past_moves(const CountyPast& county, const StatePast& state, double memory);

/// Each group's log ratio of five years: the county's own, drawn toward that of counties of its size.
CohortTable migration_pattern(const PastMoves& moves, double people, const AgeTuning& tuning);

/// The pattern by single age and year: what a cohort is multiplied by as it enters each age.
CohortTable yearly_migration(const CohortTable& pattern, const CohortTable& launch);

/// For each age, the part of next year's number that follows the age and not the cohort. It is near one where
/// students or soldiers are replaced by others of the same age.
CohortTable yearly_turnover(const CohortTable& migration, const AgeTuning& tuning);

}  // namespace popcast::recommended
