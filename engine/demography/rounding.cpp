#include "demography/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace popcast {
namespace {

// Differences in the last bits must not decide who gets a person, or two builds could disagree.
double without_noise(double value) {
  constexpr double resolution = 1e6;
  return std::floor(value * resolution + 0.5) / resolution;
}

}  // namespace

std::vector<double> RowRounder::round(std::span<const double> row, double total) {
  owed_.resize(row.size());
  std::vector<double> whole(row.size());
  std::vector<double> claim(row.size());
  double left = total;
  for (std::size_t cell = 0; cell < row.size(); ++cell) {
    const double value = std::max(0.0, without_noise(row[cell]));
    whole[cell] = std::floor(value);
    left -= whole[cell];
    // A cell that is already whole is the last to be raised, and an empty one later still.
    constexpr double last_in_line = -1e6;
    const double fraction = value - whole[cell];
    claim[cell] = fraction > 0 ? without_noise(fraction + owed_[cell]) : last_in_line * (value > 0 ? 1 : 2);
  }
  std::vector<std::size_t> order(row.size());
  std::iota(order.begin(), order.end(), 0);
  const auto comes_first = [&](std::size_t one, std::size_t other) {
    return claim[one] != claim[other] ? claim[one] > claim[other] : one < other;
  };
  if (left >= 0 && left < static_cast<double>(order.size())) {
    std::nth_element(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(left), order.end(),
                     comes_first);
  } else {
    std::sort(order.begin(), order.end(), comes_first);
  }

  for (std::size_t turn = 0; left >= 1 && !order.empty(); ++turn, left -= 1) {
    whole[order[turn % order.size()]] += 1;
  }
  for (std::size_t turn = 0; left <= -1 && total >= 0 && !order.empty(); ++turn) {
    double& cell = whole[order[order.size() - 1 - turn % order.size()]];
    if (cell < 1) continue;
    cell -= 1;
    left += 1;
  }
  for (std::size_t cell = 0; cell < row.size(); ++cell) owed_[cell] += row[cell] - whole[cell];
  return whole;
}

std::vector<double> round_to_total(std::span<const double> parts, double total) {
  return RowRounder().round(parts, total);
}

std::vector<double> round_keeping_sum(std::span<const double> parts) {
  return round_to_total(parts, std::round(without_noise(std::accumulate(parts.begin(), parts.end(), 0.0))));
}

}  // namespace popcast
