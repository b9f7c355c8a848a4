#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "popcast/core/year_series.hpp"
#include "popcast/dataset/evidence.hpp"

// Whose figure wins. Where several series give one, the first of these that tells them apart decides:
//
// 1. The one that reaches further toward what is asked for.
// 2. A user's own.
// 3. The fuller one, for what is asked.
// 4. An observed one, before a stand-in.
// 5. The vintage that was current at the cut-off (the newest, with no cut-off), then earlier ones from the
//    newest down, then later ones.
// 6. The one with more cells, then the first by id.
//
// A reader says only what reach and fullness mean for its question.
namespace popcast {

struct Candidate {
  const Series* series = nullptr;
  int last_year = 0;  ///< A user's series has no vintage, and is dated by this.
  std::size_t cells = 0;
  int reach = 0;
  int fullness = 0;
};

/// A cut-off before every vintage: each figure as it was first published.
inline constexpr int first_published = 0;

/// The candidates' indexes, the winner's first.
std::vector<std::size_t> order_of_precedence(std::span<const Candidate> candidates,
                                             std::optional<int> cut_off);

template <typename Item, typename Describe>
std::vector<Item> by_precedence(std::vector<Item> items, std::optional<int> cut_off, Describe candidate_of) {
  if (items.size() < 2) return items;
  std::vector<Candidate> candidates;
  candidates.reserve(items.size());
  for (const Item& item : items) candidates.push_back(candidate_of(item));
  std::vector<Item> ordered;
  ordered.reserve(items.size());
  for (const std::size_t index : order_of_precedence(candidates, cut_off))
    ordered.push_back(std::move(items[index]));
  return ordered;
}

/// The records of one series, by year.
struct SeriesRun {
  std::span<const Observed> records;

  const Series& series() const { return *records.front().series; }
  /// Null if the series lacks the year.
  const Cells* in(int year) const;
};

/// Views of `records`, which are in the order of `Evidence::records`: one for each series, the winner first.
std::vector<SeriesRun> runs_by_precedence(const std::vector<Observed>& records, std::optional<int> cut_off);

/// The winning record of each year.
std::map<int, Observed> winners_by_year(const std::vector<Observed>& records, std::optional<int> cut_off);

/// The latest year's records first, each year's by precedence.
std::vector<Observed> latest_first(std::vector<Observed> records, std::optional<int> cut_off);

/// Each year's all-ages figure, from the winning series among those that have one.
YearSeries winning_totals(const std::vector<Observed>& records, std::optional<int> cut_off);

}  // namespace popcast
