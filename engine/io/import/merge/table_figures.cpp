#include <algorithm>
#include <set>
#include <utility>
#include "popcast/core/notes.hpp"
#include "popcast/core/text.hpp"
#include "popcast/dataset/overlay.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/draft.hpp"
#include "popcast/io/import/merge/age_checks.hpp"
#include "popcast/io/import/merge/group_sums.hpp"
#include "popcast/io/import/merge/merge.hpp"

namespace popcast {
namespace {

/// What observations tables show of one of their series.
struct SeriesUse {
  int last_year = 0;
  std::set<std::string> files;
  bool repeats_figures = false;  ///< Of those loaded, as an exported table does.
  bool is_described = false;
  bool is_new_edition = false;  ///< Not loaded, or of a later vintage than the one that is.
};

std::map<std::string, SeriesUse> find_series_uses(const Dataset& data, const Draft& draft) {
  std::map<std::string, SeriesUse> uses;
  for (const auto& [area, records] : draft.records) {
    const auto loaded = data.records.find(area);
    for (const auto& [key, record] : records) {
      SeriesUse& use = uses[key.series];
      use.last_year = std::max(use.last_year, key.year);
      if (!record.cells.empty()) use.files.insert(draft.file_of(record));
      if (loaded != data.records.end() && loaded->second.contains(key)) use.repeats_figures = true;
    }
  }
  return uses;
}

void fill_description(Series& series, const Series& usual) {
  if (series.is_own()) series.vintage = usual.vintage;
  if (series.base_year == 0) series.base_year = usual.base_year;
  if (series.years_pooled == 1) series.years_pooled = usual.years_pooled;
  if (series.source.empty()) series.source = usual.source;
  const bool lacks_rule = series.estimated.empty() || series.estimated == stand_in_mark;
  if (lacks_rule && !usual.estimated.empty()) series.estimated = usual.estimated;
}

/// In an export that has lost columns, agencies' figures must not gain the precedence of a user's own.
void report_lost_descriptions(const std::vector<Series*>& bare, const std::map<std::string, SeriesUse>& uses,
                              Notes& notes) {
  std::vector<std::string> ids;
  std::set<std::string> files;
  for (Series* series : bare) {
    ids.push_back(series->id);
    const SeriesUse& use = uses.at(series->id);
    files.insert(use.files.begin(), use.files.end());
    if (has_agency_prefix(series->id)) series->vintage = use.last_year;
  }
  about_file(files.size() == 1 ? *files.begin() : "", notes, [&](Notes& of_file) {
    of_file.warn(
        "source_unknown"_code,
        concat(
            "The table does not say where these series come from, nor which are stand-ins: ", join(ids),
            ". If they are not your own, keep every exported column, or lay the table over the data that it "
            "came from."));
  });
}

/// Completes the description of each series in `draft`: from `data` if it has the series, else from its id.
std::map<std::string, SeriesUse> settle_table_series(const Dataset& data, Draft& draft, Notes& notes) {
  auto uses = find_series_uses(data, draft);
  std::vector<Series*> bare;
  bool is_cut_export = false;
  for (auto& [id, series] : draft.described.series) {
    SeriesUse& use = uses[id];
    use.is_described = !series.source.empty();
    const auto known = data.series.find(id);
    const bool is_loaded = known != data.series.end();
    use.is_new_edition = !is_loaded || (!known->second.is_own() && series.vintage > known->second.vintage);
    if (!use.is_new_edition) {
      const std::string rule = series.estimated;
      series = known->second;
      // More of a user's figures may be estimates, where the earlier ones were not.
      if (series.is_own() && !series.is_stand_in()) series.estimated = rule;
      continue;
    }
    const bool is_bare = series.is_own() && !use.is_described;
    if (const auto usual = is_loaded ? known->second : agency_series(id, use.last_year)) {
      is_cut_export = is_cut_export || is_bare;
      fill_description(series, *usual);
    } else if (is_bare && !id.starts_with("own")) {
      bare.push_back(&series);
    }
  }
  if (is_cut_export && !bare.empty()) report_lost_descriptions(bare, uses, notes);

  for (auto& [id, series] : draft.described.series) {
    if (series.estimated == stand_in_mark)
      series.estimated = "Marked as an estimate in a table that did not give the rule.";
    if (series.source.empty())
      series.source =
          series.is_own() && !series.is_stand_in() ? own_series().source : "Source not given, series " + id;
  }
  return uses;
}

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
      : data_(data), draft_(draft), loaded_(loaded), all_notes_(notes), faults_(draft, notes_) {}

  void merge() {
    uses_ = settle_table_series(data_, draft_, all_notes_);
    add_sums_of_groups(data_, draft_, all_notes_);
    for (const auto& [code, area] : data_.areas) {
      if (area.level == Level::county) states_with_counties_.insert(area.parent);
    }
    lay_over(data_, draft_.described);
    // A user's figures come last, so that they are completed from all the others.
    for (const bool own : {false, true}) {
      for (auto& [area, records] : draft_.records) {
        for (auto& [key, record] : records) {
          if (record.cells.empty() || data_.series.at(key.series).is_own() != own) continue;
          merge_record(area, key, record);
        }
      }
    }
    report_filled();
  }

 private:
  void merge_record(const AreaCode& area, const RecordKey& key, DraftRecord& record) {
    about_file(draft_.file_of(record), all_notes_, [&](Notes& of_file) {
      if (data_.series.at(key.series).is_own()) {
        merge_own(area, key, record);
      } else {
        merge_published(area, key, record);
      }
      of_file = std::exchange(notes_, {});
    });
  }

  void merge_published(const AreaCode& area, const RecordKey& key, DraftRecord& record) {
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
    // In a template that is read alone, estimates stay as they were exported, even if they lack some ages.
    const bool stays_as_given =
        record.is_exported && data_.series.at(key.series).is_stand_in() && loaded_.empty();
    store_own(area, key, record, given, stays_as_given ? nullptr : best_base(area, key));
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
    if (key.measure == Measure::population && !count_of(given)) count_filled(area, key, record, given, cells);
    if (key.measure == Measure::population && states_with_counties_.contains(area)) {
      notes_.warn(
          "state_figure_unused"_code,
          "A state with counties is projected as their sum, so your population for the state itself changes "
          "nothing. Give the counties' figures.",
          area);
    }
    data_.records[area][key] = std::move(cells);
  }

  /// Keeps the largest number of people that were added to a user's figures for each area.
  void count_filled(const AreaCode& area, const RecordKey& key, const DraftRecord& record, const Cells& given,
                    const Cells& completed) {
    if (record.is_exported) return;
    double added = 0;
    for (const Cell& cell : without_totals(completed)) {
      const bool is_given = std::any_of(given.begin(), given.end(), [&](const Cell& own) {
        return is_part_of(cell, own) || (cell.sex == own.sex && cell.ages == own.ages);
      });
      if (!is_given) added += cell.value;
    }
    if (added <= 0) return;
    auto& most = filled_[draft_.file_of(record)][area];
    if (added > most.first)
      most = {added, concat(readable_text(added), " people in ", display_name(data_.areas.at(area)), " in ",
                            key.year)};
  }

  void report_filled() {
    for (const auto& [file, areas] : filled_) {
      NamedSizes sizes;
      for (const auto& entry : areas) sizes.push_back(entry.second);
      all_notes_.add({NoteKind::warning,
                      concat(file, file.empty() ? "" : ": ",
                             "the ages or sexes that your population leaves out were filled from the data "
                             "already loaded, which adds ",
                             largest_of(std::move(sizes)),
                             ". If it was meant to count everyone, check how its ages were read."),
                      {},
                      "people_filled_in",
                      file});
    }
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
  Notes& all_notes_;
  Notes notes_;  ///< Of the record that is being merged.
  FaultReporter faults_;
  std::map<std::string, SeriesUse> uses_;
  std::map<std::string, std::map<AreaCode, NamedSizes::value_type>> filled_;  ///< By file.
  std::set<std::string> copied_;
  std::set<AreaCode> states_with_counties_;
};

}  // namespace

void merge_table_figures(Dataset& data, Draft& draft, const std::map<std::string, Series>& loaded,
                         Notes& notes) {
  TableMerger(data, draft, loaded, notes).merge();
}

}  // namespace popcast
