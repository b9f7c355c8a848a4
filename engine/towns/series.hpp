#pragma once

#include <map>

#include "popcast/core/area.hpp"
#include "popcast/core/year_series.hpp"
#include "popcast/dataset/record.hpp"
#include "popcast/towns/history.hpp"

namespace popcast {

/// Towns that hold this part of a county's people are taken for all of its towns.
inline constexpr double whole_county = 0.95;

struct TownFigures {
  YearSeries people;
  Provenance from;
  TownBasis basis;
};
using TownCounts = std::map<AreaCode, TownFigures>;

/// One series' figures for a county and its towns.
struct TownSeries {
  const Series* series = nullptr;
  TownCounts towns;
  YearSeries sums;
  YearSeries county;
  Provenance county_from;

  /// Its last year up to `year`, or 0.
  int last_year_by(int year) const {
    const auto after = sums.upper_bound(year);
    return after == sums.begin() ? 0 : std::prev(after)->first;
  }
  bool lists(const AreaCode& town, int year) const {
    return towns.contains(town) && towns.at(town).people.contains(year);
  }
};

/// A stand-in fills the gaps in the observed series of its own vintage, and is no series by itself.
void merge_stand_ins(std::vector<TownSeries>& sources);

/// The leading published series may list only some kinds of town. The others, from the next series that has
/// them all, keep their parts of what it leaves over. `sources` has its leader first.
void carry_unlisted_towns(std::vector<TownSeries>& sources, int launch);

/// Takes out of `sources`, whose leader is first, the user's counts that end in a year of the leading
/// published series. They correct that series instead of starting one of their own.
TownCounts take_corrections(std::vector<TownSeries>& sources, int launch);

/// A corrected town has the user's counts, and its other years are scaled with them, so that a correction
/// makes no trend. If the county then overflows, the other towns give way.
void apply_corrections(const TownCounts& corrections, std::vector<TownHistory>& towns, Notes& notes);

}  // namespace popcast
