#pragma once

#include <span>
#include <vector>

namespace popcast {

/// At least one row, all of one length.
using Matrix = std::vector<std::vector<double>>;

double sum_of(std::span<const double> parts);
std::vector<double> column_sums(const Matrix& cells);

/// Scales parts, none negative, to add up to `total`. Parts that are all zero share it equally.
void scale_to_total(std::span<double> parts, double total);

/// Iterative proportional fitting: scales rows and columns in turn until both have their totals.
/// The row totals are first scaled to the sum of the column totals. Both margins are always met: what
/// scaling cannot place, because of empty cells, goes where a short row meets a short column.
void rake(Matrix& cells, std::vector<double> row_totals, std::span<const double> column_totals);

}  // namespace popcast
