#pragma once

#include <vector>

#include "popcast/core/notes.hpp"
#include "popcast/core/year_series.hpp"
#include "popcast/dataset/provenance.hpp"

namespace popcast {

/// The years to which a town's straight line is fitted.
inline constexpr int town_line_years = 5;

/// What a town's latest figures rest on.
struct TownBasis {
  const Series* series = nullptr;  ///< Null for a rest of county.
  int year = 0;                    ///< That of its last figure there.
  bool is_carried = false;         ///< The leading series lacks the town: see `carry_unlisted_towns`.

  bool is_survey() const { return series != nullptr && series->years_pooled > 1; }
};

struct TownHistory {
  Area town;
  YearSeries share;      ///< Of its county, with no break: older series are joined onto the leading one.
  YearSeries county;     ///< The county's total in the same years.
  Provenance from = {};  ///< The records behind each year's share.
  TownBasis basis = {};
  int first_trend_year = 0;  ///< Earlier shares cannot be compared with later ones, which rest on a survey.
};

/// The county's towns as they stood at the launch, and last a "rest of county" if they do not add up to it.
///
/// A share's two figures come from one vintage.
std::vector<TownHistory> town_histories(const Evidence& evidence, const AreaCode& county, int launch,
                                        Notes& notes);

}  // namespace popcast
