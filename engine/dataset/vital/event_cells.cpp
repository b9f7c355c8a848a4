#include "popcast/dataset/vital/event_cells.hpp"

#include <algorithm>
#include <map>

namespace popcast {

Cells event_cells(const Cells& cells, Measure measure) {
  if (measure != Measure::births) return cells;
  std::map<AgeRange, double> by_age;
  for (const Cell& cell : cells) {
    // Cells are ordered by sex, so a count for both replaces the sum of girls and boys.
    by_age[cell.ages] = cell.sex == Sex::both ? cell.value : by_age[cell.ages] + cell.value;
  }
  Cells mothers;
  for (const auto& [ages, births] : by_age) mothers.push_back({Sex::female, ages, births});
  return mothers;
}

bool has_any_age(const Cells& cells) {
  return std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return !cell.ages.is_all(); });
}

std::optional<double> total_of_births(const Cells& cells) {
  const Cells mothers = event_cells(cells, Measure::births);
  if (const auto total = count_of(mothers, Sex::female)) return total;
  double sum = 0;
  int next = 0;
  for (const Cell& cell : mothers) {
    if (cell.ages.first < next) continue;
    if (cell.ages.first > std::max(next, 20) && next < 40) return {};
    sum += cell.value;
    next = cell.ages.last + 1;
  }
  return next >= 40 ? std::optional(sum) : std::nullopt;
}

}  // namespace popcast
