#include "popcast/dataset/age_cells.hpp"

#include <algorithm>

#include "popcast/demography/age_splitting.hpp"

namespace popcast {
namespace {

constexpr int youngest_open_group = 65;
constexpr int widest_age_group = 10;

/// The usual record: women, then men, each from birth to an open group with no gap and nothing nested.
/// One pass reads it, where any other needs a search.
struct PlainLayout {
  int widest = 0;
  double total = 0;
};

std::optional<PlainLayout> plain_layout(const Cells& cells) {
  PlainLayout layout;
  auto cell = cells.begin();
  for (const Sex sex : sexes) {
    for (int next = 0; next <= AgeRange::open; ++cell) {
      if (cell == cells.end() || cell->sex != sex || cell->ages.first != next) return {};
      if (cell->ages.is_open() && next < youngest_open_group) return {};
      if (!cell->ages.is_open()) layout.widest = std::max(layout.widest, cell->ages.last + 1 - next);
      layout.total += cell->value;
      next = cell->ages.last + 1;
    }
  }
  return cell == cells.end() ? std::optional(layout) : std::nullopt;
}

/// For each age, the narrowest cell that starts there and leads on, without a gap, to an open group.
using AgeTiling = std::array<const Cell*, 132>;

AgeTiling tiling_of(const Cells& cells, Sex sex, int widest) {
  AgeTiling from{};
  const int past_oldest = static_cast<int>(from.size());
  for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
    const AgeRange ages = cell->ages;
    if (cell->sex != sex || ages.first >= past_oldest) continue;
    const bool leads_on = ages.is_open() ? ages.first >= youngest_open_group
                                         : ages.last - ages.first < widest && ages.last + 1 < past_oldest &&
                                               from[ages.last + 1] != nullptr;
    if (leads_on) from[ages.first] = &*cell;
  }
  return from;
}

std::vector<AgeCount> finest_groups(const Cells& cells, Sex sex) {
  const AgeTiling from = tiling_of(cells, sex, widest_age_group);
  std::vector<AgeCount> groups;
  for (const Cell* cell = from[0]; cell != nullptr;
       cell = cell->ages.is_open() ? nullptr : from[cell->ages.last + 1]) {
    groups.push_back({cell->ages, cell->value});
  }
  return groups;
}

/// False if a group straddles two of the table's.
bool add_whole_groups(const Cells& cells, Sex sex, CohortTable& table) {
  const AgeTiling from = tiling_of(cells, sex, widest_age_group);
  for (const Cell* cell = from[0]; cell != nullptr;
       cell = cell->ages.is_open() ? nullptr : from[cell->ages.last + 1]) {
    const int index = table.grid().index_of(cell->ages.first);
    if (index != table.grid().index_of(cell->ages.last)) return false;
    table(sex, index) += cell->value;
  }
  return true;
}

template <typename Visit>
void each_place_of(const Cell& cell, Visit visit) {
  const int last = single_ages_to_100.index_of(cell.ages.last);
  for (const Sex sex : sexes) {
    if (cell.sex != Sex::both && cell.sex != sex) continue;
    for (int age = single_ages_to_100.index_of(cell.ages.first); age <= last; ++age) visit(sex, age);
  }
}

void impose_cell(const Cell& cell, CohortTable& table, const CohortTable& weights, CohortTable& settled) {
  double rest = cell.value;
  double free = 0;
  double free_weight = 0;
  int free_places = 0;
  each_place_of(cell, [&](Sex sex, int age) {
    if (settled(sex, age) > 0) {
      rest -= table(sex, age);
    } else {
      free += table(sex, age);
      free_weight += weights(sex, age);
      ++free_places;
    }
  });
  each_place_of(cell, [&](Sex sex, int age) {
    if (settled(sex, age) > 0) return;
    const double by_weight = free_weight > 0 ? weights(sex, age) / free_weight : 1.0 / free_places;
    table(sex, age) = std::max(rest, 0.0) * (free > 0 ? table(sex, age) / free : by_weight);
    settled(sex, age) = 1;
  });
}

/// The cells, with those that start past the last single age made one open group for each sex.
Cells without_ages_past_100(const Cells& cells) {
  constexpr AgeRange oldest{single_ages_to_100.open_age, AgeRange::open};
  Cells kept = cells;
  std::erase_if(kept, [&](const Cell& cell) { return oldest.contains(cell.ages); });
  for (const Sex sex : {Sex::female, Sex::male, Sex::both}) {
    double sum = 0;
    int next = oldest.first;
    for (const Cell& cell : cells) {
      if (cell.sex != sex || cell.ages.first < next) continue;
      sum += cell.value;
      next = cell.ages.last + 1;
    }
    if (next > oldest.first) kept.push_back({sex, oldest, count_of(cells, sex, oldest).value_or(sum)});
  }
  return kept;
}

}  // namespace

std::optional<double> total_of(const Cells& cells, Sex sex) {
  if (sex != Sex::both || cells.empty()) return count_of(cells, sex);
  if (cells.back().sex == sex && cells.back().ages.is_all()) return cells.back().value;
  const auto plain = plain_layout(cells);
  return plain ? plain->total : count_of(cells);
}

bool has_ages(const Cells& cells, int widest) {
  if (const auto plain = plain_layout(cells)) return plain->widest <= widest;
  return cells.size() > 2 && tiling_of(cells, Sex::female, widest)[0] != nullptr &&
         tiling_of(cells, Sex::male, widest)[0] != nullptr;
}

CohortTable single_age_people(const Cells& cells, const CohortTable& oldest_shape) {
  CohortTable people(single_ages_to_100);
  for (const Sex sex : sexes) {
    const std::vector<double> row = split_groups(finest_groups(cells, sex), oldest_shape.of(sex));
    std::copy(row.begin(), row.end(), people.of(sex).begin());
  }
  return people;
}

CohortTable five_year_people(const Cells& cells, const CohortTable& oldest_shape) {
  CohortTable people(five_year_ages);
  if (add_whole_groups(cells, Sex::female, people) && add_whole_groups(cells, Sex::male, people))
    return people;
  return regroup(single_age_people(cells, oldest_shape), five_year_ages);
}

CohortTable impose(const Cells& cells, CohortTable& table, const CohortTable& weights) {
  const auto breadth = [](const Cell& cell) {
    const int years = single_ages_to_100.index_of(cell.ages.last) - cell.ages.first + 1;
    return 2 * years + (cell.sex == Sex::both ? 1 : 0);
  };
  Cells ordered = without_ages_past_100(cells);
  std::stable_sort(ordered.begin(), ordered.end(),
                   [&](const Cell& left, const Cell& right) { return breadth(left) < breadth(right); });
  CohortTable settled(single_ages_to_100);
  for (const Cell& cell : ordered) impose_cell(cell, table, weights, settled);
  return settled;
}

}  // namespace popcast
