#pragma once

#include <memory>
#include <span>
#include <vector>

#include "popcast/core/ages.hpp"

namespace popcast {

/// One number for each sex and age group: people, or a rate. Each sex's ages lie together in memory.
class CohortTable {
 public:
  CohortTable() = default;
  explicit CohortTable(AgeGrid grid, double fill = 0)
      : grid_(grid), ages_(grid.size()), cells_(2 * static_cast<std::size_t>(ages_), fill) {}
  /// `cells` are those of a table on this grid.
  static CohortTable from_cells(AgeGrid grid, std::span<const double> cells);

  AgeGrid grid() const { return grid_; }
  int ages() const { return ages_; }
  bool empty() const { return cells_.empty(); }

  double& operator()(Sex sex, int index) { return cells_[offset(sex) + index]; }
  double operator()(Sex sex, int index) const { return cells_[offset(sex) + index]; }
  std::span<double> of(Sex sex) { return cells().subspan(offset(sex), ages_); }
  std::span<const double> of(Sex sex) const { return cells().subspan(offset(sex), ages_); }
  std::span<double> cells() { return cells_; }
  std::span<const double> cells() const { return cells_; }

  double total() const;
  /// People of these ages. A group that the range cuts counts in proportion to its years.
  double total(Sex sex, AgeRange ages = {}) const;

  CohortTable& operator+=(const CohortTable& other);
  CohortTable& operator-=(const CohortTable& other);
  CohortTable& operator*=(const CohortTable& other);
  CohortTable& operator*=(double factor);
  /// Adds `factor` times `other` without a temporary table.
  void add_scaled(const CohortTable& other, double factor);
  bool operator==(const CohortTable&) const = default;

 private:
  std::size_t offset(Sex sex) const { return sex == Sex::female ? 0 : ages_; }

  AgeGrid grid_;
  int ages_ = 0;
  std::vector<double> cells_;
};

CohortTable operator+(CohortTable left, const CohortTable& right);
CohortTable operator-(CohortTable left, const CohortTable& right);
CohortTable operator*(CohortTable left, const CohortTable& right);
CohortTable operator*(CohortTable table, double factor);

/// Adds people up into a grid whose groups each hold whole groups of the table's own.
CohortTable regroup(const CohortTable& people, AgeGrid coarser);

/// Moves everyone up one group. The youngest is left empty and the open group keeps its people.
CohortTable aged(const CohortTable& people);

/// Rates that stay the same from step to step are held once.
using SharedTable = std::shared_ptr<const CohortTable>;

inline SharedTable share(CohortTable table) {
  return std::make_shared<const CohortTable>(std::move(table));
}

}  // namespace popcast
