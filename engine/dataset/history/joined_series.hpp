#pragma once

#include <map>
#include <vector>

#include "popcast/core/notes.hpp"
#include "popcast/core/year_series.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/provenance.hpp"

namespace popcast {

/// What every step in the making of one area's history needs.
struct HistoryContext {
  AreaCode area;
  const CohortTable* oldest_shape = nullptr;
  Notes* notes = nullptr;
};

/// Several series of one population as one, up to a last year. The best series that holds the latest year
/// is taken as it is. Each other fills in the years still missing, moved to meet those already there.
class JoinedSeries {
 public:
  /// `runs` are in order of precedence. With one `sex`, only totals are joined.
  JoinedSeries(std::vector<SeriesRun> runs, int last_year, HistoryContext context, Sex sex = Sex::both);

  const YearSeries& totals() const { return totals_; }
  /// The census that the leading series rests on, or 0.
  int base_year() const { return base_year_; }
  std::vector<int> years_with_ages() const;
  /// The record that gave the year its ages; null if it has none.
  const Cells* source_of(int year) const;
  /// On `five_year_ages`, adding up to the year's total.
  const CohortTable& people(int year) const;
  const Provenance& totals_from() const { return totals_from_; }
  /// A year's people rest on these, and on the sources of its total.
  const Provenance& ages_from() const { return ages_from_; }

 private:
  struct AgedYear {
    const Cells* cells = nullptr;
    int overlap_year = 0;                  ///< Where its series meets a better one.
    const Cells* overlap_cells = nullptr;  ///< Its own series in that year.
    double part_of_gap = 0;
    mutable CohortTable people;
  };

  bool overlaps(const SeriesRun& run) const;
  void add_totals(const SeriesRun& run);
  void add_ages(const SeriesRun& run);

  int last_year_;
  HistoryContext context_;
  Sex sex_;
  int base_year_ = 0;
  YearSeries totals_;
  std::map<int, AgedYear> ages_;
  Provenance totals_from_;
  Provenance ages_from_;
};

/// Multiplies everyone by one factor. An empty table takes the ages of `oldest_shape`.
void scale_people_to(CohortTable& people, double total, const CohortTable& oldest_shape);

}  // namespace popcast
