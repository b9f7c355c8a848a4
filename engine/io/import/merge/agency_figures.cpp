#include <algorithm>
#include "popcast/dataset/overlay.hpp"
#include "popcast/io/import/merge/age_checks.hpp"
#include "popcast/io/import/merge/merge.hpp"

namespace popcast {

bool repeats_figure(const Cells* known, const Cell& cell) {
  const auto count = known != nullptr ? count_of(*known, cell.sex, cell.ages) : std::nullopt;
  return count && is_same_figure(*count, cell.value);
}

void add_to_series(Dataset& data, const AreaCode& area, const RecordKey& key, Cells cells) {
  Cells& known = data.records[area][key];
  const bool revises = std::any_of(cells.begin(), cells.end(), [&](const Cell& cell) {
    return !known.empty() && count_of(known, cell.sex, cell.ages) && !repeats_figure(&known, cell);
  });
  if (known.empty() || revises) {
    known = std::move(cells);
    return;
  }
  for (const Cell& cell : cells) {
    if (!count_of(known, cell.sex, cell.ages) || cells.size() > known.size()) data.set(area, key, cell);
  }
}

void merge_agency_figures(Dataset& data, Draft& draft, Notes& notes) {
  for (auto& [id, series] : draft.described.series) {
    const auto known = data.series.find(id);
    if (known != data.series.end() && known->second.vintage >= series.vintage) series = known->second;
  }
  lay_over(data, draft.described);
  FaultReporter faults(draft, notes);
  for (auto& [area, records] : draft.records) {
    for (auto& [key, record] : records) {
      if (record.cells.empty()) continue;
      const bool is_population = key.measure == Measure::population;
      faults.report(find_age_overlap(record.cells), true, area, key, record);
      if (is_population) {
        faults.report(find_wrong_total(record.cells, key.measure), false, area, key, record);
        faults.report(find_age_gap(record.cells, key.measure), !record.has_withheld_cells, area, key, record);
      }
      add_to_series(data, area, key, is_population ? without_totals(record.cells) : record.cells);
      record = {};
    }
  }
}

}  // namespace popcast
