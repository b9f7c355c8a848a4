#include "popcast/demography/raking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace popcast {
namespace {

constexpr int most_raking_rounds = 200;
// Far below the precision that two builds must share, so one round more or less does not show.
constexpr double raking_tolerance = 1e-13;

/// Returns the largest relative change that a row needed.
double scale_rows(Matrix& cells, std::span<const double> totals) {
  double largest = 0;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const double sum = sum_of(cells[row]);
    if (sum <= 0) continue;
    const double factor = totals[row] / sum;
    for (double& cell : cells[row]) cell *= factor;
    largest = std::max(largest, std::abs(factor - 1));
  }
  return largest;
}

void scale_columns(Matrix& cells, std::span<const double> totals, bool only_down) {
  std::vector<double> factors = column_sums(cells);
  for (std::size_t column = 0; column < totals.size(); ++column) {
    const double sum = factors[column];
    const bool scales = only_down ? sum > totals[column] : sum > 0;
    factors[column] = scales ? totals[column] / sum : 1;
  }
  for (auto& row : cells) {
    for (std::size_t column = 0; column < totals.size(); ++column) row[column] *= factors[column];
  }
}

/// No row or column may be above its total.
void fill_shortfalls(Matrix& cells, std::span<const double> row_totals,
                     std::span<const double> column_totals) {
  std::vector<double> lacking = column_sums(cells);
  for (std::size_t column = 0; column < lacking.size(); ++column) {
    lacking[column] = std::max(0.0, column_totals[column] - lacking[column]);
  }
  const double all_lacking = sum_of(lacking);
  // Rounding error alone must not put a sliver of a person into an empty cell.
  if (all_lacking <= 10 * raking_tolerance * sum_of(column_totals)) return;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    const double part = std::max(0.0, row_totals[row] - sum_of(cells[row])) / all_lacking;
    for (std::size_t column = 0; column < lacking.size(); ++column)
      cells[row][column] += part * lacking[column];
  }
}

}  // namespace

double sum_of(std::span<const double> parts) {
  return std::accumulate(parts.begin(), parts.end(), 0.0);
}

std::vector<double> column_sums(const Matrix& cells) {
  std::vector<double> sums(cells.front().size());
  for (const auto& row : cells) {
    for (std::size_t column = 0; column < sums.size(); ++column) sums[column] += row[column];
  }
  return sums;
}

void scale_to_total(std::span<double> parts, double total) {
  const double sum = sum_of(parts);
  for (double& part : parts) part = sum > 0 ? part / sum * total : total / static_cast<double>(parts.size());
}

void rake(Matrix& cells, std::vector<double> row_totals, std::span<const double> column_totals) {
  scale_to_total(row_totals, sum_of(column_totals));
  for (int round = 0; round < most_raking_rounds; ++round) {
    scale_columns(cells, column_totals, false);
    if (scale_rows(cells, row_totals) < raking_tolerance) break;
  }
  scale_columns(cells, column_totals, true);
  fill_shortfalls(cells, row_totals, column_totals);
}

}  // namespace popcast
