#pragma once

#include <map>
#include <vector>

#include "popcast/methods/fit.hpp"
#include "popcast/towns/history.hpp"

namespace popcast {

struct TownShare {
  /// Where a county's towns do not add up to it, the remainder is a town too: see `rest_of`.
  Area town;
  YearSeries population;         ///< Its estimates, with no break in them, as far as the evidence goes.
  YearSeries county_population;  ///< The county's total in the same series and years.
  int first_fitted_year = 0;     ///< The trend rests on the shares from this year to `last_fitted_year`.
  int last_fitted_year = 0;
  YearSeries
      trend;  ///< The fitted share, from `first_fitted_year` to the horizon, before floor and rescaling.
  /// The share that is used, for each year from the launch to the horizon. It is the observed one in the
  /// launch year and up to `observed_until`. A county's shares add up to one and none is negative.
  YearSeries share;
  TownBasis basis;
  int first_trend_year = 0;  ///< As in `TownHistory`.
};

struct TownRequest {
  AreaCode county;
  int launch = 0;
  int observed_until = 0;  ///< As in `Model`.
  int to = 0;
  TownTrend trend = TownTrend::straight_line;
  TownTuning tuning = {};
};

/// Empty if the county has no towns on record by the launch.
std::vector<TownShare> fit_town_shares(const Evidence& evidence, const TownRequest& request, Notes& notes);
/// The same from histories that are already read.
std::vector<TownShare> fit_town_shares(const std::vector<TownHistory>& histories, const TownRequest& request,
                                       Notes& notes);

/// Gives the towns in `fixed`, by index, their shares, and scales the others so that all add up to one.
/// Returns false if the fixed ones had to be scaled too.
bool fix_shares(std::vector<double>& shares, const std::map<int, double>& fixed);

}  // namespace popcast
