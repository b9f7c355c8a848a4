#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

namespace popcast::tools {

/// A figure to be searched for, within bounds.
struct Knob {
  double* value;
  double step;
  double least;
  double most;
};

/// Tries each knob a step either way, keeps what lowers the loss, and halves a step that did not.
inline void minimise(std::vector<Knob> knobs, int rounds, const std::function<double()>& loss) {
  double best = loss();
  for (int round = 0; round < rounds; ++round) {
    for (Knob& knob : knobs) {
      const double start = *knob.value;
      const auto improves = [&](double step) {
        *knob.value = std::clamp(start + step, knob.least, knob.most);
        const double found = *knob.value == start ? best : loss();
        if (found >= best - 1e-10) return false;
        best = found;
        knob.step = step;
        return true;
      };
      if (improves(knob.step) || improves(-knob.step)) continue;
      *knob.value = start;
      knob.step /= 2;
    }
  }
}

struct Observation {
  std::vector<double> inputs;
  double outcome = 0;
  double weight = 1;

  double miss(const std::vector<double>& coefficients) const {
    double sum = -outcome;
    for (std::size_t index = 0; index < inputs.size(); ++index) sum += inputs[index] * coefficients[index];
    return std::abs(sum);
  }
};

/// Solves normal equations, each row ending in its right-hand side.
inline std::vector<double> solve_normal_equations(std::vector<std::vector<double>> rows) {
  const std::size_t count = rows.size();
  // An input that is always zero gets a coefficient of zero.
  for (std::size_t row = 0; row < count; ++row) rows[row][row] += 1e-9;
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    for (std::size_t row = 0; row < count; ++row) {
      const double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (std::size_t column = 0; column <= count; ++column)
        rows[row][column] -= factor * rows[pivot][column];
    }
  }
  std::vector<double> solution;
  for (std::size_t row = 0; row < count; ++row) solution.push_back(rows[row][count] / rows[row][row]);
  return solution;
}

/// The coefficients with the least weighted absolute error, by reweighted least squares.
inline std::vector<double> least_absolute_error(const std::vector<Observation>& observations) {
  constexpr double smallest_miss = 0.002;
  const std::size_t count = observations.front().inputs.size();
  std::vector<double> coefficients(count);
  for (int pass = 0; pass < 12; ++pass) {
    std::vector rows(count, std::vector<double>(count + 1));
    for (const Observation& seen : observations) {
      const double weight =
          pass == 0 ? seen.weight : seen.weight / std::max(seen.miss(coefficients), smallest_miss);
      for (std::size_t row = 0; row < count; ++row) {
        const double input = weight * seen.inputs[row];
        for (std::size_t column = 0; column < count; ++column)
          rows[row][column] += input * seen.inputs[column];
        rows[row][count] += input * seen.outcome;
      }
    }
    coefficients = solve_normal_equations(std::move(rows));
  }
  return coefficients;
}

}  // namespace popcast::tools
