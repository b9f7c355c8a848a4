#pragma once

#include <vector>

namespace popcast::tools {

struct RegressionCase {
  std::vector<double> predictors;
  double response = 0;
  double weight = 1;

  double absolute_residual(const std::vector<double>& coefficients) const;
};

/// Each row ends in its right-hand side. A predictor that is always zero gets a coefficient of zero.
std::vector<double> solve_normal_equations(std::vector<std::vector<double>> rows);

/// The coefficients with the least weighted absolute error, as nearly as twelve passes of reweighted least
/// squares come to them. With few cases, a pass that lands on one is slow to leave it.
std::vector<double> median_regression(const std::vector<RegressionCase>& cases);

}  // namespace popcast::tools
