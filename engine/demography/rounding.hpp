#pragma once

#include <span>
#include <vector>

namespace popcast {

/// Whole numbers, none negative, that add up to the whole number `total`. The largest fractions round up.
std::vector<double> round_to_total(std::span<const double> parts, double total);

/// The same, to the rounded sum of the parts.
std::vector<double> round_keeping_sum(std::span<const double> parts);

/// Rounds a table so that its rows and columns have these whole totals, whose sums must agree. Running sums
/// are rounded, not cells, so that any run of a row's cells, such as a band of ages, stays close to exact.
void round_to_margins(std::vector<std::vector<double>>& rows, std::span<const double> row_totals,
                      std::span<const double> column_totals);

/// Rounds the rows of a table one after another, each to its own whole total. What a column lost in
/// earlier rows counts toward its next cell, so the column sums stay close to the exact ones too.
class RowRounder {
 public:
  std::vector<double> round(std::span<const double> row, double total);

 private:
  std::vector<double> owed_;
};

}  // namespace popcast
