#include "tools/median_regression.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"

namespace popcast::tools {

double RegressionCase::absolute_residual(const std::vector<double>& coefficients) const {
  double sum = -response;
  for (std::size_t index = 0; index < predictors.size(); ++index)
    sum += predictors[index] * coefficients[index];
  return std::abs(sum);
}

std::vector<double> solve_normal_equations(std::vector<std::vector<double>> rows) {
  const std::size_t count = rows.size();
  for (std::size_t row = 0; row < count; ++row) rows[row][row] += 1e-9;
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    for (std::size_t row = 0; row < count; ++row) {
      const double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (std::size_t column = 0; column <= count; ++column)
        rows[row][column] -= factor * rows[pivot][column];
    }
  }
  std::vector<double> solution(count);
  for (std::size_t row = 0; row < count; ++row) solution[row] = rows[row][count] / rows[row][row];
  return solution;
}

std::vector<double> median_regression(const std::vector<RegressionCase>& cases) {
  if (cases.empty()) throw Error(ErrorCode::missing_input, "A regression needs at least one case.");
  constexpr double smallest_residual = 0.002;
  const std::size_t count = cases.front().predictors.size();
  std::vector<double> coefficients(count);
  for (int pass = 0; pass < 12; ++pass) {
    std::vector rows(count, std::vector<double>(count + 1));
    for (const RegressionCase& each : cases) {
      const double weight =
          each.weight / (pass == 0 ? 1 : std::max(each.absolute_residual(coefficients), smallest_residual));
      for (std::size_t row = 0; row < count; ++row) {
        const double predictor = weight * each.predictors[row];
        for (std::size_t column = 0; column < count; ++column)
          rows[row][column] += predictor * each.predictors[column];
        rows[row][count] += predictor * each.response;
      }
    }
    coefficients = solve_normal_equations(std::move(rows));
  }
  return coefficients;
}

}  // namespace popcast::tools
