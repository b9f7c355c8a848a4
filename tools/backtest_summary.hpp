#pragma once

#include <string>

#include "popcast/core/table.hpp"

namespace popcast::tools {

/// One figure of `Backtest::summary`. Throws if the table does not have it.
double summary_figure(const Table& summary, const std::string& method, int year, const std::string& column,
                      const std::string& size = "all");

}  // namespace popcast::tools
