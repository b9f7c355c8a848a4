#include "popcast/io/import/merge/age_checks.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "popcast/core/text.hpp"
#include "popcast/dataset/overlay.hpp"
#include "popcast/io/import/draft.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// Most records are plain tables, which spares them the search for parts.
bool has_no_totals(const Cells& cells) {
  for (std::size_t index = 1; index < cells.size(); ++index) {
    const Cell& before = cells[index - 1];
    if (cells[index].sex == before.sex ? cells[index].ages.first <= before.ages.last
                                       : cells[index].sex == Sex::both)
      return false;
  }
  return true;
}

Cells parts_among(const Cells& cells, const Cell& whole) {
  Cells parts;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(parts),
               [&](const Cell& cell) { return is_part_of(cell, whole); });
  return parts;
}

/// The least that parts with gaps add up to.
double sum_of_disjoint_parts(const Cells& parts) {
  std::array<double, 3> sums{};
  for (std::size_t index = 0, last = 0; index < parts.size(); ++index) {
    if (index > 0 && parts[index].sex == parts[last].sex && parts[index].ages.overlaps(parts[last].ages))
      continue;
    sums.at(static_cast<std::size_t>(parts[index].sex)) += parts[index].value;
    last = index;
  }
  return std::max(sums[0] + sums[1], sums[2]);
}

AgeFault age_gap(const Cell& neighbour, AgeRange missing) {
  const bool lacks_open_group = missing.is_open();
  return {
      neighbour,
      concat("there is a gap beside ", describe_cell(neighbour), ": no figure for age ", label_of(missing),
             ". Add it (0 if there are none)",
             lacks_open_group ? concat(", or write the last group as ", neighbour.ages.first, "+.") : "."),
      true, lacks_open_group || missing.first == 0};
}

/// The cells that tell of one sex, by age. A rate for both sexes holds for each, which a count does not.
Cells cells_of_sex(Cells cells, Sex sex, Measure measure) {
  std::erase_if(cells, [&](const Cell& cell) {
    return cell.ages.is_all() || (cell.sex != sex && !(is_rate(measure) && cell.sex == Sex::both));
  });
  if (is_rate(measure))
    std::sort(cells.begin(), cells.end(),
              [](const Cell& one, const Cell& other) { return one.ages < other.ages; });
  return cells;
}

std::optional<AgeFault> find_gap_among(const Cells& cells, bool needs_every_age) {
  const Cell* reached = nullptr;
  for (const Cell& cell : cells) {
    const int expected = reached != nullptr ? reached->ages.last + 1 : needs_every_age ? 0 : cell.ages.first;
    if (cell.ages.first > expected) return age_gap(cell, {expected, cell.ages.first - 1});
    if (reached == nullptr || cell.ages.last > reached->ages.last) reached = &cell;
  }
  if (reached == nullptr || !needs_every_age || reached->ages.is_open()) return {};
  return age_gap(*reached, {reached->ages.last + 1, AgeRange::open});
}

}  // namespace

std::optional<AgeFault> find_age_overlap(const Cells& cells) {
  if (has_no_totals(cells)) return {};
  for (auto first = cells.begin(); first != cells.end(); ++first) {
    for (auto second = first + 1;
         second != cells.end() && second->sex == first->sex && second->ages.overlaps(first->ages); ++second) {
      if (first->ages.contains(second->ages) || second->ages.contains(first->ages)) continue;
      return AgeFault{*second, concat(describe_cell(*second), " overlaps age ", label_of(first->ages),
                                      ". Correct one range, or remove it if it is a subtotal.")};
    }
  }
  return {};
}

std::optional<AgeFault> find_unfilled_range(const Cells& cells) {
  if (has_no_totals(cells)) return {};
  for (const Cell& whole : cells) {
    Cells parts = parts_among(cells, whole);
    std::erase_if(parts, [&](const Cell& part) { return part.sex != whole.sex; });
    if (whole.ages.is_all() || parts.empty() || count_of(parts, whole.sex, whole.ages)) continue;
    return AgeFault{whole, concat(describe_cell(whole), " overlaps age ", label_of(parts.front().ages),
                                  ". Correct one range, or give all of its parts.")};
  }
  return {};
}

std::optional<AgeFault> find_wrong_total(const Cells& cells, Measure measure) {
  if (has_no_totals(cells) || is_rate(measure)) return {};
  for (const Cell& whole : cells) {
    const Cells parts = parts_among(cells, whole);
    const auto filled = count_of(parts, whole.sex, whole.ages);
    if (!filled && limits::may_be_negative(measure)) continue;
    const double sum = filled ? *filled : sum_of_disjoint_parts(parts);
    const double rounding = 0.5 * static_cast<double>(parts.size() + 1);
    if ((filled ? std::abs(sum - whole.value) : sum - whole.value) <= rounding) continue;
    // A total of events may include some of unknown age.
    return AgeFault{
        whole,
        concat("the total for ", describe_cell(whole), " is ", whole.value, ", but its parts add up to ", sum,
               ". Correct it, or remove the total."),
        measure == Measure::population || (sum > whole.value && !limits::may_be_negative(measure))};
  }
  return {};
}

std::optional<AgeFault> find_age_gap(const Cells& cells, Measure measure) {
  const bool is_population = measure == Measure::population;
  for (const Sex sex : {Sex::female, Sex::male, Sex::both}) {
    // Beside a full table by sex, rows for both sexes are only subtotals.
    if (sex == Sex::both &&
        (is_rate(measure) || (count_of(cells, Sex::female) && count_of(cells, Sex::male))))
      break;
    auto fault = find_gap_among(cells_of_sex(cells, sex, measure), is_population);
    if (!fault) continue;
    fault->is_certain = is_population;
    return fault;
  }
  if (!is_population || cells.empty() || count_of(cells)) return {};
  return AgeFault{cells.front(),
                  concat("there are figures for ", name_of(cells.front().sex), "s only. Add the other sex."),
                  false};
}

Cells without_totals(const Cells& cells) {
  if (has_no_totals(cells)) return cells;
  Cells kept;
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(kept),
               [&](const Cell& cell) { return !count_of(parts_among(cells, cell), cell.sex, cell.ages); });
  return kept;
}

void FaultReporter::report(const std::optional<AgeFault>& fault, bool refuses, const AreaCode& area,
                           const RecordKey& key, const DraftRecord& record) {
  constexpr int most_warnings = 10;
  if (!fault) return;
  const FileLine at = record.line_of(fault->cell);
  const std::string problem = concat("in the ", describe_record(area, key), ", ", fault->problem);
  if (refuses && fault->is_certain) throw draft_.error_at(at, problem);
  Note warning = draft_.warning_at(at, "figures_inconsistent"_code, problem);
  if (++warnings_ > most_warnings) {
    warning.text = "More figures have gaps in their ages, or totals that differ from their parts.";
    warning.areas = {area};
  }
  notes_.add(warning);
}

}  // namespace popcast
