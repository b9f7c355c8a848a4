#pragma once

#include <optional>
#include <span>
#include <vector>

#include "dataset/evidence.hpp"

namespace popcast {

/// The records of one series, by year.
struct SeriesRun {
  std::span<const Observed> records;

  const Series& series() const { return *records.front().series; }
  bool is_own() const { return series().vintage == 0; }
  /// A series with no vintage is dated by its last year.
  int vintage() const { return is_own() ? records.back().year : series().vintage; }
  /// Null if the series lacks the year.
  const Cells* in(int year) const;
};

/// Views of `records`, one for each series, the most trusted first: a user's own, then the series that was
/// current at the cut-off (the newest, if there is none), then earlier vintages, then later ones.
std::vector<SeriesRun> runs_by_preference(const std::vector<Observed>& records,
                                          std::optional<int> known_until);

}  // namespace popcast
