#pragma once

#include <array>
#include <map>
#include <vector>

#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// The two years between which `year` is interpolated. They are the same if it is on record or lies beyond
/// an end. `by_year` must not be empty.
template <typename ByYear>
std::array<int, 2> years_around(const ByYear& by_year, int year) {
  auto after = by_year.lower_bound(year);
  if (after == by_year.end()) --after;
  const bool lies_between = after->first > year && after != by_year.begin();
  return {(lies_between ? std::prev(after) : after)->first, after->first};
}

/// The records from which each year of a derived series was made, so that reading a year reads them.
/// It stays empty where no log is kept.
class Provenance {
 public:
  void add(int year, const Observed& record);
  /// `year` also rests on whatever `other_year` of `other` does.
  void add(int year, const Provenance& other, int other_year);
  void forget(int year) { records_.erase(year); }
  bool empty() const { return records_.empty(); }

  void read(int year) const;
  /// With the nearest year beyond an end that is itself missing, since that end is interpolated.
  void read(int first, int last) const;

 private:
  std::map<int, std::vector<Observed>> records_;
};

}  // namespace popcast
