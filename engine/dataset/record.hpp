#pragma once

#include <optional>
#include <string>
#include <vector>

#include "popcast/core/cohort_table.hpp"
#include "popcast/dataset/measure.hpp"

namespace popcast {

/// Figures that were made together and may be compared with one another.
struct Series {
  std::string id;
  std::string source;  ///< Agency, product and vintage, as a credit line.
  int vintage = 0;     ///< Its last year of data; for a projection, its year of release. 0: a user's own.
  int base_year = 0;   ///< The census that the estimates build on, or 0.
  int years_pooled =
      1;  ///< Each value is a yearly mean over this many years, ending in the year it is dated.
  std::string estimated;  ///< For a stand-in, the rule that made it. Empty for observed figures.
  /// A user's own figures are those with no vintage, whether counted or estimated.
  bool is_own() const { return vintage == 0; }
  bool is_stand_in() const { return !estimated.empty(); }

  bool operator==(const Series&) const = default;
};

struct Cell {
  Sex sex = Sex::both;
  AgeRange ages;
  double value = 0;
  bool operator==(const Cell&) const = default;
};

/// Within one area, records are ordered and told apart by this.
struct RecordKey {
  Measure measure = Measure::population;
  std::string group;  ///< A race or origin; empty for everyone.
  std::string series;
  int year = 0;

  bool operator==(const RecordKey&) const = default;
  bool operator<(const RecordKey& other) const;
};

/// The cells of one record, ordered by sex, then age. A suppressed cell is absent, never zero.
/// Cells may nest: a total can stand beside its parts.
using Cells = std::vector<Cell>;

/// The count for a sex and range of ages: a cell that holds just that, else cells that tile it exactly.
/// Nothing when there is a gap.
std::optional<double> count_of(const Cells& cells, Sex sex = Sex::both, AgeRange ages = {});

/// Every cell of the grid by `count_of`; nothing when one is missing.
std::optional<CohortTable> table_of(const Cells& cells, AgeGrid grid);

}  // namespace popcast
