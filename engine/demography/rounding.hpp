#pragma once

#include <span>
#include <vector>

namespace popcast {

/// Whole numbers, none negative, that add up to the whole number `total`. The largest fractions round up.
std::vector<double> round_to_total(std::span<const double> parts, double total);

/// The same, to the rounded sum of the parts.
std::vector<double> round_keeping_sum(std::span<const double> parts);

/// Rounds the rows of a table one after another, each to its own whole total. What a column lost in
/// earlier rows counts toward its next cell, so the column sums stay close to the exact ones too.
class RowRounder {
 public:
  std::vector<double> round(std::span<const double> row, double total);

 private:
  std::vector<double> owed_;
};

}  // namespace popcast
