#include "tools/backtest_summary.hpp"

#include <algorithm>

#include "popcast/core/error.hpp"

namespace popcast::tools {

double summary_figure(const Table& summary, const std::string& method, int year, const std::string& column,
                      const std::string& size) {
  for (const std::vector<Field>& row : summary.rows) {
    const auto field = [&](const std::string& name) {
      return row.at(std::find(summary.columns.begin(), summary.columns.end(), name) -
                    summary.columns.begin());
    };
    if (field("method") == Field(method) && field("year") == Field(1.0 * year) &&
        field("size") == Field(size))
      return std::get<double>(field(column));
  }
  throw Error(ErrorCode::missing_input, "The back-test has no row for ", method, " in ", year, ", size ",
              size, ".");
}

}  // namespace popcast::tools
