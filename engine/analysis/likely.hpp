#pragma once

#include <optional>

#include "analysis/outcome.hpp"
#include "analysis/ranges.hpp"

namespace popcast {

struct LikelyRange {
  double low = 0;
  double high = 0;
};

/// The range around `people` in `year`, for a place of `size` people at the launch; nothing if the run has
/// no ranges.
std::optional<LikelyRange> range_around(const Baseline& baseline, Level level, double size, int year,
                                        double people, Precision precision, AgeRange ages = {});

int last_tested_year(const Baseline& baseline, Level level);

/// Says so if the run's ranges reach past what was tested.
void note_untested_years(const Baseline& baseline, Level level, Notes& notes);

}  // namespace popcast
