#pragma once

#include <map>
#include <vector>

#include "popcast/dataset/history/own_figures.hpp"

namespace popcast {

/// One population's past: the published series joined, with a user's own figures laid over them. Those
/// set the level, and the other years move with them, so that a correction is never read as a trend.
class Timeline {
 public:
  /// Holds the years up to `last_year`, which is the launch or later.
  Timeline(std::vector<Observed> records, std::optional<int> known_until, int launch, int last_year,
           const HistoryContext& context);
  Timeline(const Timeline&) = delete;
  Timeline& operator=(const Timeline&) = delete;

  const YearSeries& totals() const { return is_corrected() ? totals_ : published_.totals(); }
  const std::vector<int>& years_with_ages() const { return years_with_ages_; }
  /// On `five_year_ages`, for one of `years_with_ages`.
  const CohortTable& people(int year) const;
  /// The record that the year's ages came from.
  const Cells& source_of(int year) const;
  /// The user's cells for a year whose other ages came from `source_of`; null if there are none.
  const Cells* corrections_in(int year) const;
  const std::vector<Observed>& records() const { return records_; }
  const Provenance& totals_from() const { return is_corrected() ? totals_from_ : published_.totals_from(); }
  /// A year's people rest on these, and on the sources of its total.
  const Provenance& ages_from() const { return is_corrected() ? ages_from_ : published_.ages_from(); }

 private:
  struct Layers {
    std::vector<SeriesRun> published;
    std::vector<SeriesRun> own;
  };
  static Layers layers_of(const std::vector<Observed>& records, std::optional<int> known_until);

  bool is_corrected() const { return !own_.totals.empty(); }
  void lay_over(int launch, int last_year);
  void correct_totals(const YearSeries& own, int counts_from);
  void trace_totals(const YearSeries& levels, bool is_overruled);
  void correct_ages(const std::map<int, CohortTable>& own, int counts_from);

  HistoryContext context_;
  std::vector<Observed> records_;
  Layers layers_;
  JoinedSeries published_;
  std::vector<int> years_with_ages_;
  OwnFigures own_;
  YearSeries totals_;
  std::map<int, CohortTable> people_;
  Provenance totals_from_;
  Provenance ages_from_;
};

}  // namespace popcast
