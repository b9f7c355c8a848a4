#pragma once

#include <optional>
#include <string>
#include <vector>

#include "popcast/dataset/evidence.hpp"
#include "popcast/reports/requests.hpp"

namespace popcast {

Backtest backtest(const Dataset& data, const Dataset& national, const BacktestRequest& request,
                  const Progress& progress = {}, const std::vector<AddedFile>& files = {});

}  // namespace popcast
