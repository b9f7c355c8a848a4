#include "popcast/dataset/record.hpp"

#include <algorithm>
#include <tuple>

namespace popcast {
namespace {

/// Tiles `ages` from its first year on, trying the widest cell first.
std::optional<double> tile_ages(const Cells& cells, Sex sex, AgeRange ages, std::vector<int>& dead_ends) {
  if (std::find(dead_ends.begin(), dead_ends.end(), ages.first) != dead_ends.end()) return {};
  auto cell = std::partition_point(cells.begin(), cells.end(), [&](const Cell& candidate) {
    return std::tie(candidate.sex, candidate.ages) <= std::tie(sex, ages);
  });
  while (cell != cells.begin()) {
    --cell;
    if (cell->sex != sex || cell->ages.first != ages.first) break;
    if (cell->ages.last == ages.last) return cell->value;
    if (const auto rest = tile_ages(cells, sex, {cell->ages.last + 1, ages.last}, dead_ends)) {
      return cell->value + *rest;
    }
  }
  dead_ends.push_back(ages.first);
  return {};
}

}  // namespace

bool RecordKey::operator<(const RecordKey& other) const {
  if (measure != other.measure) return measure < other.measure;
  if (const int order = group.compare(other.group); order != 0) return order < 0;
  if (const int order = series.compare(other.series); order != 0) return order < 0;
  return year < other.year;
}

std::optional<double> count_of(const Cells& cells, Sex sex, AgeRange ages) {
  std::vector<int> dead_ends;
  if (const auto count = tile_ages(cells, sex, ages, dead_ends)) return count;
  if (sex != Sex::both) return {};
  const auto women = count_of(cells, Sex::female, ages);
  const auto men = count_of(cells, Sex::male, ages);
  return women && men ? std::optional(*women + *men) : std::nullopt;
}

std::optional<CohortTable> table_of(const Cells& cells, AgeGrid grid) {
  CohortTable table(grid);
  for (const Sex sex : sexes) {
    for (int index = 0; index < table.ages(); ++index) {
      const auto count = count_of(cells, sex, grid.range(index));
      if (!count) return {};
      table(sex, index) = *count;
    }
  }
  return table;
}

}  // namespace popcast
