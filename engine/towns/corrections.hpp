#pragma once

#include "popcast/towns/history.hpp"
#include "popcast/towns/series.hpp"

namespace popcast {

/// Takes out of `sources`, whose leader is first, the user's counts that end in a year of the leading
/// published series. They correct that series instead of starting one of their own.
TownCounts take_corrections(std::vector<TownSeries>& sources, int launch);

/// A corrected town has the user's counts, and its other years are scaled with them, so that a correction
/// makes no trend. If the county then overflows, the other towns give way.
void apply_corrections(const TownCounts& corrections, std::vector<TownHistory>& towns, Notes& notes);

}  // namespace popcast
