#include <algorithm>
#include <set>

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/merge/fault_reporter.hpp"
#include "popcast/io/merge/merge.hpp"
#include "popcast/io/merge/table_series.hpp"

namespace popcast {
namespace {

const Cells* cells_in(const Dataset& data, const AreaCode& area, const RecordKey& key) {
  const auto records = data.records.find(area);
  if (records == data.records.end()) return nullptr;
  const auto record = records->second.find(key);
  return record == records->second.end() ? nullptr : &record->second;
}

/// In births by the mother's age, "female" on every row can only describe the mother.
void read_mothers_as_both_sexes(DraftRecord& record) {
  if (record.cells.back().sex != Sex::female || record.cells.back().ages.is_all()) return;
  for (Cell& cell : record.cells) cell.sex = Sex::both;
}

class TableMerger {
 public:
  TableMerger(Dataset& data, Draft& draft, const std::map<std::string, Series>& loaded, Notes& notes)
      : data_(data), draft_(draft), loaded_(loaded), notes_(notes), faults_(draft, notes) {}

  void merge() {
    uses_ = settle_table_series(data_, draft_, notes_);
    for (const auto& [code, area] : data_.areas) {
      if (area.level == Level::county) states_with_counties_.insert(area.parent);
    }
    lay_over(data_, draft_.described);
    // A user's figures come last, so that they are completed from all the others.
    for (const bool own : {false, true}) {
      for (auto& [area, records] : draft_.records) {
        for (auto& [key, record] : records) {
          if (record.cells.empty() || data_.series.at(key.series).is_own() != own) continue;
          if (own) {
            merge_own(area, key, record);
          } else {
            merge_credited(area, key, record);
          }
        }
      }
    }
  }

 private:
  void merge_credited(const AreaCode& area, const RecordKey& key, DraftRecord& record) {
    const SeriesUse& use = uses_.at(key.series);
    const Cells* known = cells_in(data_, area, key);
    const bool is_within_vintage =
        key.year <= data_.series.at(key.series).vintage || key.measure == Measure::projection;
    const bool may_extend =
        !loaded_.contains(key.series) || (use.is_described && !use.repeats_figures && is_within_vintage);
    Cells changed = record.cells;
    std::erase_if(changed, [&](const Cell& cell) {
      return repeats_figure(known, cell) ||
             (may_extend && (known == nullptr || !count_of(*known, cell.sex, cell.ages)));
    });
    if (!use.is_new_edition && !changed.empty()) return merge_edit(area, key, record, changed);
    if (!use.is_new_edition && !may_extend) return;

    faults_.report(find_age_overlap(record.cells), true, area, key, record);
    faults_.report(find_wrong_total(record.cells, key.measure), false, area, key, record);
    if (key.measure == Measure::population && record.cells.front().sex != record.cells.back().sex) {
      faults_.report(find_age_gap(record.cells, key.measure), false, area, key, record);
    }
    add_to_series(data_, area, key, record.cells);
  }

  void merge_edit(const AreaCode& area, const RecordKey& key, const DraftRecord& record,
                  const Cells& changed) {
    const Series edited = edited_series(data_.series.at(key.series));
    data_.series.try_emplace(edited.id, edited);
    const RecordKey own_key{key.measure, key.group, edited.id, key.year};
    if (key.measure == Measure::projection) copy_projection(key.series, edited.id);
    const Cells* base = cells_in(data_, area, own_key);
    if (base == nullptr) base = cells_in(data_, area, key);
    if (base == nullptr) base = best_base(area, own_key);
    notes_.remark("figures_edited"_code,
                  concat("Figures that differ from those of series ", key.series,
                         " are now your own, in series ", edited.id, "."),
                  area);
    store_own(area, own_key, record, changed, base);
  }

  /// A projection is used whole, so its edited form needs every area and year.
  void copy_projection(const std::string& from, const std::string& to) {
    if (!copied_.insert(to).second) return;
    for (auto& [area, records] : data_.records) {
      for (const auto& [key, cells] : records) {
        if (key.measure == Measure::projection && key.series == from)
          records.try_emplace({key.measure, key.group, to, key.year}, cells);
      }
    }
  }

  const Cells* best_base(const AreaCode& area, const RecordKey& key) const {
    const auto* best = record_to_complete_from(data_, area, key);
    if (best == nullptr) return nullptr;
    // Two series of the user's that arrive together are alternatives; so are any two projections.
    const bool stands_apart =
        key.measure == Measure::projection ||
        (data_.series.at(best->first.series).is_own() && !loaded_.contains(best->first.series));
    return stands_apart && best->first.series != key.series ? nullptr : &best->second;
  }

  void merge_own(const AreaCode& area, const RecordKey& key, DraftRecord& record) {
    if (key.measure == Measure::births) read_mothers_as_both_sexes(record);
    Cells given = record.cells;
    if (record.is_exported) {
      const Cells* known = cells_in(data_, area, key);
      std::erase_if(given, [&](const Cell& cell) { return repeats_figure(known, cell); });
      if (given.empty()) return;
    }
    store_own(area, key, record, given, best_base(area, key));
    if (!record.is_exported) drop_earlier_edits(area, key);
  }

  void drop_earlier_edits(const AreaCode& area, const RecordKey& key) {
    for (const auto& [id, series] : loaded_) {
      if (series.is_own() && id != key.series && id.starts_with("own-"))
        data_.records[area].erase({key.measure, key.group, id, key.year});
    }
  }

  void store_own(const AreaCode& area, const RecordKey& key, const DraftRecord& record, Cells given,
                 const Cells* base) {
    const bool is_strict = !record.has_withheld_cells && (!record.is_exported || base != nullptr);
    faults_.report(find_age_overlap(given), true, area, key, record);
    faults_.report(find_wrong_total(given, key.measure), !record.is_exported || base != nullptr, area, key,
                   record);
    if (key.measure == Measure::population)
      faults_.report(find_unfilled_range(given), is_strict, area, key, record);

    if (!record.is_exported && !is_rate(key.measure) && !find_wrong_total(given, key.measure))
      given = without_totals(given);

    Cells cells = base != nullptr ? complete_from(*base, given, key.measure) : given;
    // The youngest or oldest ages may be left to another import; a hole between two ages is a slip.
    const auto gap = find_age_gap(cells, key.measure);
    faults_.report(gap, is_strict && gap && !gap->is_at_an_end, area, key, record);
    if (cells.size() > given.size()) note_completion(area, key);
    if (key.measure == Measure::population && states_with_counties_.contains(area)) {
      notes_.warn(
          "state_figure_unused"_code,
          "A state with counties is projected as their sum, so your population for the state itself changes "
          "nothing. Give the counties' figures.",
          area);
    }
    data_.records[area][key] = std::move(cells);
  }

  void note_completion(const AreaCode& area, const RecordKey& key) {
    notes_.remark("figures_completed"_code,
                  concat("Your figures for ", name_of(key.measure),
                         " give only some ages or sexes, or a total. The rest ",
                         "were filled from the data already loaded, scaled to any total of yours."),
                  area);
    Series& series = data_.series.at(key.series);
    if (series.source == own_series().source)
      series.source += ", completed from the figures and stand-ins that they replace";
  }

  Dataset& data_;
  Draft& draft_;
  const std::map<std::string, Series>& loaded_;
  Notes& notes_;
  FaultReporter faults_;
  std::map<std::string, SeriesUse> uses_;
  std::set<std::string> copied_;
  std::set<AreaCode> states_with_counties_;
};

}  // namespace

void merge_table_figures(Dataset& data, Draft& draft, const std::map<std::string, Series>& loaded,
                         Notes& notes) {
  TableMerger(data, draft, loaded, notes).merge();
}

}  // namespace popcast
