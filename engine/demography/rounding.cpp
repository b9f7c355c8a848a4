#include "popcast/demography/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "popcast/demography/raking.hpp"

namespace popcast {
namespace {

// Differences in the last bits must not decide who gets a person, or two builds could disagree. Figures
// are compared in these parts of a person.
constexpr double parts_of_person = 1 << 20;
constexpr double negligible = 0.5 / parts_of_person;
constexpr int cell_bits = 24;

/// One number that sorts by claim, the strongest first, and then by the cell's place.
std::int64_t place_in_line(double claim, std::size_t cell) {
  const auto parts = static_cast<std::int64_t>(std::floor(claim * parts_of_person + 0.5));
  return -parts * (std::int64_t{1} << cell_bits) + static_cast<std::int64_t>(cell);
}

std::size_t cell_in(std::int64_t place) {
  return static_cast<std::size_t>(place & ((std::int64_t{1} << cell_bits) - 1));
}

}  // namespace

std::vector<double> RowRounder::round(std::span<const double> row, double total) {
  owed_.resize(row.size());
  std::vector<double> whole(row.size());
  std::vector<std::int64_t> order(row.size());
  double left = total;
  for (std::size_t cell = 0; cell < row.size(); ++cell) {
    const double value = row[cell] > 0 ? row[cell] : 0;
    whole[cell] = std::floor(value + negligible);
    left -= whole[cell];
    // A cell that is already whole is the last to be raised, and an empty one later still.
    constexpr double last_in_line = -1e4;
    const double fraction = value - whole[cell];
    const double claim =
        fraction > negligible ? fraction + owed_[cell] : last_in_line * (whole[cell] > 0 ? 1 : 2);
    order[cell] = place_in_line(claim, cell);
  }
  if (left >= 0 && left < static_cast<double>(order.size())) {
    std::nth_element(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(left), order.end());
  } else {
    std::sort(order.begin(), order.end());
  }

  // Parts that fall far short of the total are raised together, not a person at a time.
  if (const auto cells = static_cast<double>(order.size()); cells > 0 && left > cells) {
    const double each = std::floor(left / cells);
    for (double& cell : whole) cell += each;
    left = std::fmod(left, cells);
  }
  for (std::size_t turn = 0; left >= 1 && !order.empty(); ++turn, left -= 1) {
    whole[cell_in(order[turn % order.size()])] += 1;
  }
  for (std::size_t turn = 0; left <= -1 && total >= 0 && !order.empty(); ++turn) {
    double& cell = whole[cell_in(order[order.size() - 1 - turn % order.size()])];
    if (cell < 1) continue;
    cell -= 1;
    left += 1;
  }
  for (std::size_t cell = 0; cell < row.size(); ++cell) owed_[cell] += row[cell] - whole[cell];
  return whole;
}

void round_to_margins(Matrix& rows, std::span<const double> row_totals,
                      std::span<const double> column_totals) {
  std::vector<double> left(column_totals.begin(), column_totals.end());
  std::vector<double> factors = column_sums(rows);
  for (std::size_t cell = 0; cell < left.size(); ++cell)
    factors[cell] = factors[cell] > 0 ? left[cell] / factors[cell] : 0;
  std::vector<double> owed(left.size());
  // The largest row takes what the others leave.
  const std::size_t largest = std::max_element(row_totals.begin(), row_totals.end()) - row_totals.begin();
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (index == largest) continue;
    std::vector<double>& row = rows[index];
    const double total = row_totals[index];
    for (std::size_t cell = 0; cell < row.size(); ++cell) row[cell] *= factors[cell];
    scale_to_total(row, total);
    double exact = 0;
    double taken = 0;
    for (std::size_t cell = 0; cell < row.size(); ++cell) {
      exact += row[cell];
      const double due = std::min(total, std::floor(exact + owed[cell] + 0.5 + negligible));
      row[cell] = row[cell] > negligible ? std::clamp(due - taken, 0.0, left[cell]) : 0;
      left[cell] -= row[cell];
      taken += row[cell];
      owed[cell] += exact - taken;
    }
    // Its last columns had run out.
    for (std::size_t cell = row.size(); cell-- > 0 && taken < total;) {
      const double more = std::min(total - taken, left[cell]);
      row[cell] += more;
      left[cell] -= more;
      taken += more;
      for (std::size_t later = cell; later < row.size(); ++later) owed[later] -= more;
    }
  }
  rows[largest] = std::move(left);
}

std::vector<double> round_to_total(std::span<const double> parts, double total) {
  return RowRounder().round(parts, total);
}

std::vector<double> round_keeping_sum(std::span<const double> parts) {
  return round_to_total(parts, std::round(std::accumulate(parts.begin(), parts.end(), 0.0) + negligible));
}

}  // namespace popcast
