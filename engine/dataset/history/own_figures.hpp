#pragma once

#include <map>
#include <vector>

#include "popcast/dataset/history/joined_series.hpp"

namespace popcast {

/// What a user's records say of a population, in the years that they speak of.
struct OwnFigures {
  YearSeries totals;
  std::map<int, CohortTable> people;    ///< On `five_year_ages`.
  std::map<int, const Cells*> sources;  ///< The records that give every age.
  std::map<int, const Cells*> partial;  ///< Those that were completed with published ages.
  Provenance totals_from;
  Provenance ages_from;
};

/// `published` is the join of `published_runs`. A series named "own-X" holds edits to series X, and is moved
/// as X was moved in that join.
OwnFigures own_figures(const std::vector<SeriesRun>& own_runs, const std::vector<SeriesRun>& published_runs,
                       const JoinedSeries& published, int last_year, const HistoryContext& context);

}  // namespace popcast
