#include "popcast/io/import/census/tables/arithmetic.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "popcast/core/text.hpp"

namespace popcast {
namespace {

using CountsByAges = std::map<AgeRange, double>;

int youngest_counted(Measure measure) {
  return measure == Measure::households ? 15 : measure == Measure::labor_force ? 16 : 0;
}

/// Owners and renters are added up. Of lines that repeat one another, the first counts.
CountsByAges counts_of_sex(const std::vector<LineValue>& lines, Measure measure, Sex sex) {
  std::array<CountsByAges, 3> by_tenure;
  for (const auto& [line, value] : lines) {
    if (line.measure == measure && line.sex == sex && value)
      by_tenure.at(static_cast<std::size_t>(line.tenure)).try_emplace(line.ages, *value);
  }
  auto& [counts, owners, renters] = by_tenure;
  for (const auto& [ages, count] : owners) {
    if (renters.contains(ages)) counts.try_emplace(ages, count + renters.at(ages));
  }
  return counts;
}

/// The narrowest groups that run from the youngest age to an open one. Empty if there is a gap.
Cells chain_of_ages(const CountsByAges& counts, Sex sex, int youngest) {
  constexpr int widest_group = 10;
  constexpr int youngest_open_group = 65;
  Cells chain;
  for (int age = youngest; age <= AgeRange::open; age = chain.back().ages.last + 1) {
    const auto next = counts.lower_bound({age, age});
    if (next == counts.end() || next->first.first != age) return {};
    if (next->first.is_open() ? age < youngest_open_group : next->first.last - age >= widest_group) return {};
    chain.push_back({sex, next->first, next->second});
  }
  return chain;
}

/// One sex's lines, or those for both.
struct SexLines {
  Cells ages;
  std::optional<double> total;
};

void hold_against_total(double sum, double total, std::size_t parts, std::string_view what,
                        CheckedCells& checked) {
  if (std::abs(sum - total) <= 0.5 * static_cast<double>(parts) || !checked.contradiction.empty()) return;
  checked.contradiction =
      concat(what, " add up to ", readable_text(sum), ", but their total is ", readable_text(total));
  checked.is_in_percent = parts > 2 && std::abs(sum - 100) <= 1;
}

SexLines check_sex(const std::vector<LineValue>& lines, Measure measure, Sex sex, CheckedCells& checked) {
  const CountsByAges counts = counts_of_sex(lines, measure, sex);
  SexLines found{chain_of_ages(counts, sex, youngest_counted(measure)), {}};
  if (counts.contains({})) found.total = counts.at({});
  if (found.ages.empty()) return found;
  double sum = 0;
  for (const Cell& cell : found.ages) sum += cell.value;
  if (found.total) {
    hold_against_total(sum, *found.total, found.ages.size(),
                       sex == Sex::both ? "the ages" : concat("the ", name_of(sex), " ages"), checked);
    checked.is_confirmed = checked.is_confirmed || sum > 0;
  }
  found.total = sum;
  return found;
}

}  // namespace

CheckedCells check_lines(const std::vector<LineValue>& lines, Measure measure) {
  CheckedCells checked;
  SexLines both = check_sex(lines, measure, Sex::both, checked);
  const SexLines women = check_sex(lines, measure, Sex::female, checked);
  const SexLines men = check_sex(lines, measure, Sex::male, checked);
  Cells& cells = checked.cells;
  if (women.total && men.total) {
    if (both.total) hold_against_total(*women.total + *men.total, *both.total, 2, "the sexes", checked);
    both.total = *women.total + *men.total;
  }
  const bool has_ages_by_sex = !women.ages.empty() && !men.ages.empty();
  if (has_ages_by_sex) {
    cells = women.ages;
    cells.insert(cells.end(), men.ages.begin(), men.ages.end());
  } else {
    if (women.total && men.total)
      cells.insert(cells.end(), {{Sex::female, {}, *women.total}, {Sex::male, {}, *men.total}});
    cells.insert(cells.end(), both.ages.begin(), both.ages.end());
  }
  // Ages that start at 15 or 16 do not show by themselves that they are all.
  if (both.total && (cells.empty() || youngest_counted(measure) > 0))
    cells.push_back({Sex::both, {}, *both.total});

  const bool has_age_groups = has_ages_by_sex || !both.ages.empty();
  for (const auto& [line, value] : lines) {
    if (line.measure != measure || has_age_groups) continue;
    checked.is_withheld = checked.is_withheld || !value;
    checked.lacks_ages = checked.lacks_ages || !line.ages.is_all();
  }
  return checked;
}

}  // namespace popcast
