#pragma once

#include <optional>
#include <string>
#include <vector>

#include "methods/method.hpp"

namespace popcast {

struct BacktestRequest {
  std::vector<std::string> methods;  ///< Registry ids, or "no-change".
  int launch = 0;
  int to = 0;
  std::optional<AreaCode> state = {};  ///< Every state of the data set if not given.
};

/// One place's total in one year, as projected and as later observed.
struct BacktestOutcome {
  std::string method;
  AreaCode area;
  int year = 0;
  double projected = 0;
  double actual = 0;
  double percent_error = 0;  ///< Positive when the projection was too high.
  std::optional<double> low80 = {};
  std::optional<double> high80 = {};
};

struct Backtest {
  /// County errors by method, horizon and population size, for totals and for age-sex cells.
  Table summary;
  std::vector<BacktestOutcome> outcomes;  ///< For states, counties and towns.
  Notes notes;                            ///< Says so when the period was used in tuning.
};

Backtest backtest(const Dataset& data, const Dataset& national, const BacktestRequest& request,
                  const Progress& progress = {});

}  // namespace popcast
