#include "popcast/core/cohort_table.hpp"

#include <algorithm>
#include <stdexcept>

namespace popcast {
namespace {

template <typename Operation>
CohortTable& combine_cells(CohortTable& left, const CohortTable& right, Operation operation) {
  if (left.grid() != right.grid() || left.ages() != right.ages()) {
    throw std::logic_error("Cohort tables with different age groups cannot be combined");
  }
  const auto from = right.cells();
  const auto to = left.cells();
  for (std::size_t cell = 0; cell < to.size(); ++cell) to[cell] = operation(to[cell], from[cell]);
  return left;
}

}  // namespace

CohortTable CohortTable::from_cells(AgeGrid grid, std::span<const double> cells) {
  CohortTable table(grid);
  std::copy(cells.begin(), cells.end(), table.cells_.begin());
  return table;
}

double CohortTable::total() const {
  // Four running sums, so that each addition need not wait for the one before.
  std::array<double, 4> sums{};
  std::size_t cell = 0;
  for (; cell + sums.size() <= cells_.size(); cell += sums.size()) {
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += cells_[cell + lane];
  }
  for (; cell < cells_.size(); ++cell) sums[0] += cells_[cell];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

double CohortTable::total(Sex sex, AgeRange ages) const {
  if (sex == Sex::both) return total(Sex::female, ages) + total(Sex::male, ages);
  double sum = 0;
  for (int index = grid_.index_of(ages.first); index <= grid_.index_of(ages.last) && index < ages_; ++index) {
    sum += (*this)(sex, index) * grid_.part_within(index, ages);
  }
  return sum;
}

CohortTable& CohortTable::operator+=(const CohortTable& other) {
  return combine_cells(*this, other, [](double left, double right) { return left + right; });
}

CohortTable& CohortTable::operator-=(const CohortTable& other) {
  return combine_cells(*this, other, [](double left, double right) { return left - right; });
}

CohortTable& CohortTable::operator*=(const CohortTable& other) {
  return combine_cells(*this, other, [](double left, double right) { return left * right; });
}

CohortTable& CohortTable::operator*=(double factor) {
  for (double& cell : cells_) cell *= factor;
  return *this;
}

void CohortTable::add_scaled(const CohortTable& other, double factor) {
  combine_cells(*this, other, [factor](double left, double right) { return left + right * factor; });
}

CohortTable operator+(CohortTable left, const CohortTable& right) {
  left += right;
  return left;
}

CohortTable operator-(CohortTable left, const CohortTable& right) {
  left -= right;
  return left;
}

CohortTable operator*(CohortTable left, const CohortTable& right) {
  left *= right;
  return left;
}

CohortTable operator*(CohortTable table, double factor) {
  table *= factor;
  return table;
}

CohortTable regroup(const CohortTable& people, AgeGrid coarser) {
  const AgeGrid finer = people.grid();
  if (coarser.width % finer.width != 0 || coarser.open_age > finer.open_age) {
    throw std::logic_error("regroup cannot split age groups");
  }
  CohortTable grouped(coarser);
  for (const Sex sex : sexes) {
    for (int index = 0; index < people.ages(); ++index) {
      grouped(sex, coarser.index_of(index * finer.width)) += people(sex, index);
    }
  }
  return grouped;
}

CohortTable aged(const CohortTable& people) {
  CohortTable older(people.grid());
  const int last = people.ages() - 1;
  for (const Sex sex : sexes) {
    for (int index = 0; index <= last; ++index) older(sex, std::min(index + 1, last)) += people(sex, index);
  }
  return older;
}

}  // namespace popcast
