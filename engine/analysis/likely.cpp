#include "analysis/likely.hpp"

#include <cmath>

#include "core/text.hpp"

namespace popcast {

std::optional<LikelyRange> range_around(const Baseline& baseline, Level level, double size, int year,
                                        double people, Precision precision, AgeRange ages) {
  if (!baseline.has_ranges()) return {};
  const int horizon = std::max(0, year - baseline.model().last_known_year());
  const RangeFactors factors = likely_range({level, size, horizon, ages});
  const LikelyRange range{people * factors.low, people * factors.high};
  return precision == Precision::exact ? range : LikelyRange{std::round(range.low), std::round(range.high)};
}

int last_tested_year(const Baseline& baseline, Level level) {
  return baseline.model().last_known_year() + longest_tested_horizon(level);
}

void note_untested_years(const Baseline& baseline, Level level, Notes& notes) {
  const int tested = last_tested_year(baseline, level);
  if (!baseline.has_ranges() || baseline.projection().years.back() <= tested) return;
  notes.warn(concat("Likely ranges after ", tested, " are beyond the ", longest_tested_horizon(level),
                    " years that were tested."));
}

}  // namespace popcast
