#include "popcast/io/import.hpp"

#include <algorithm>
#include <deque>

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/csv/encoding.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/census/api_answer.hpp"
#include "popcast/io/import/companions.hpp"
#include "popcast/io/import/county_changes.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/merge/accounting.hpp"
#include "popcast/io/import/merge/merge.hpp"
#include "popcast/io/import/merge/states_with_ages.hpp"

namespace popcast {
namespace {

/// What is said of several files in the same words is said once, and is about none of them alone.
Notes without_repeats(const Notes& notes) {
  std::map<std::string_view, std::set<std::string_view>> files;
  for (const Note& note : notes.all()) files[note.text].insert(note.file);
  Notes joined;
  for (Note note : notes.all()) {
    if (files.at(note.text).size() > 1) note.file.clear();
    joined.add(note);
  }
  return joined;
}

FileReport report_of_saved(const std::string& name, const Dataset& data) {
  FileReport report{name, "Saved data set", static_cast<int>(data.records.size())};
  std::set<int> years;
  std::set<Measure> measures;
  for (const auto& [area, records] : data.records) {
    for (const auto& [key, cells] : records) {
      years.insert(key.year);
      measures.insert(key.measure);
      report.observations += cells.size();
    }
  }
  report.years.assign(years.begin(), years.end());
  for (const Measure measure : measures) report.measures.emplace_back(name_of(measure));
  return report;
}

class Importer {
 public:
  Importer(const Dataset& base, const std::vector<InputFile>& files, const ImportOptions& options,
           const Progress& progress)
      : files_(files), options_(options), progress_(progress), reports_(files.size()) {
    shared_.base = base;
    if (options.state)
      state_ = read_fips(*options.state).value_or(state_named(*options.state).value_or(*options.state));
    for (const InputFile& file : files) {
      if (file.bytes.size() > largest_file_bytes) {
        throw Error(ErrorCode::too_large, file.name, ": a file may have at most ", largest_file_bytes >> 20U,
                    " MB once unpacked, and this has more. Split it by state.")
            .in_file(file.name);
      }
      all_bytes_ += static_cast<double>(file.bytes.size());
    }
  }

  Import run() {
    try {
      return read_all();
    } catch (const Error& error) {
      const auto table = shared_.tables_understood.find(error.file());
      if (table == shared_.tables_understood.end()) throw;
      throw TableError(error, table->second);
    }
  }

 private:
  static constexpr double reading_share = 0.9;

  Import read_all() {
    for (std::size_t index = 0; index < files_.size(); ++index)
      about_file(files_[index].name, notes_, [&](Notes& notes) { open(index, notes); });
    for (const auto& entry : sheets_) {
      const std::size_t index = entry.first.second;
      about_file(files_[index].name, notes_, [&](Notes& notes) { read(index, entry.second, notes); });
    }
    tell("Checking the figures", reading_share);
    report_unused_corrections();
    if (!state_) keep_states_with_ages(shared_, notes_);
    account_for_everyone(shared_, notes_);
    Dataset data = merged();
    tell("Checking the figures", 1);
    return {std::move(data), std::move(reports_), without_repeats(notes_)};
  }

  void report_unused_corrections() {
    std::set<std::string> unused;
    const auto look_at = [&](const TableMapping& mapping) {
      for (const auto* entries : {&mapping.columns, &mapping.keep}) {
        for (const auto& entry : *entries) {
          if (!shared_.corrections_used.contains(entry.first)) unused.insert(quoted_value(entry.first));
        }
      }
    };
    look_at(options_.mapping);
    for (const auto& [file, mapping] : options_.mappings) {
      if (!shared_.tables_understood.contains(file) && mapping != TableMapping{})
        unused.insert(quoted_value(file));
      look_at(mapping);
    }
    if (shared_.tables_understood.empty() && options_.mapping != TableMapping{}) {
      notes_.warn("correction_unused"_code,
                  "The corrections changed nothing: they are for tables of your own, and no file is one.");
    } else if (!unused.empty()) {
      notes_.warn("correction_unused"_code,
                  concat("Some corrections changed nothing, since no table has these headings or names: ",
                         join(unused), "."));
    }
  }

  /// A few states may be meant together. More of them are a national file, which is slow to read whole.
  void ask_for_state_if_many(const Draft& draft, const std::string& file) {
    constexpr std::size_t most_states = 4;
    if (!options_.asks_for_state || state_ || !shared_.base.states().empty()) return;
    if (draft.described.states().size() <= most_states) return;
    const std::string text = "it covers many states. Which one do you want?";
    shared_.tables_understood[file] = {.question = TableQuestion{text, {}, "state"}};
    throw Error(ErrorCode::bad_file, file, ": ", text);
  }

  void tell(std::string_view task, double done) const {
    if (progress_) progress_(task, done);
  }

  void open(std::size_t index, Notes& notes) {
    const InputFile& file = files_[index];
    std::string_view text = decode_text(file.name, file.bytes, converted_.emplace_back(), notes);
    if (is_saved_mapping(text)) {
      options_.mapping = overridden(read_mapping(text, file.name), options_.mapping);
      reports_[index] = {file.name, "Saved corrections, applied to each table"};
      return;
    }
    if (trimmed(text).starts_with('{')) {
      Dataset saved = read_dataset(text, file.name);
      reports_[index] = report_of_saved(file.name, saved);
      check_same_hierarchy(file.name, saved);
      lay_over(shared_.base, std::move(saved));
      bytes_read_ += static_cast<double>(file.bytes.size());
      return;
    }
    if (auto report = report_of_companion(file.name, text)) {
      reports_[index] = std::move(*report);
      return;
    }
    if (is_api_answer(text)) text = converted_.emplace_back(csv_of_api_answer(file.name, text));
    RecognisedSheet found = recognise_sheet(file.name, text);
    if (is_api_answer(found.sheet.header().labels.front())) {
      throw Error(ErrorCode::bad_file, found.sheet.place(),
                  ": JSON starts here, under other text. Remove all that stands before or after the Census "
                  "API's answer.");
    }
    const Stage stage = found.layout->stage;
    sheets_.emplace(std::pair(stage, index), std::move(found));
  }

  void check_same_hierarchy(const std::string& file, const Dataset& saved) const {
    for (const auto& [code, area] : saved.areas) {
      const Area* known = shared_.base.find_area(code);
      if (known == nullptr || known->parent == area.parent) continue;
      throw Error(ErrorCode::bad_file, file, ": its area ", quoted_value(code), " lies in ",
                  quoted_value(area.parent), ", but the data already loaded put it in ",
                  quoted_value(known->parent), ". Load them apart.");
    }
  }

  /// An agency's national file, laid over some states, is cut down to them if it has any of them.
  void read(std::size_t index, const RecognisedSheet& found, Notes& notes) {
    std::set<AreaCode> states;
    if (state_) states = {*state_};
    if (!state_ && found.layout->author == Author::agency) {
      for (const AreaCode& state : shared_.base.states()) states.insert(state);
    }
    if (!read_states(index, found, states, notes) && !state_) read_states(index, found, {}, notes);
    bytes_read_ += static_cast<double>(files_[index].bytes.size());
  }

  bool read_states(std::size_t index, const RecognisedSheet& found, const std::set<AreaCode>& states,
                   Notes& notes) {
    Draft& draft = found.layout->author == Author::user ? shared_.tables : shared_.agencies;
    const auto on_progress = [&](std::string_view file, double done) {
      if (done > 0) ask_for_state_if_many(draft, files_[index].name);
      const double bytes = bytes_read_ + done * static_cast<double>(files_[index].bytes.size());
      most_done_ = std::max(most_done_, reading_share * bytes / all_bytes_);
      tell(concat("Reading ", file), most_done_);
    };
    on_progress(found.sheet.file(), 0);
    Reading reading(found.sheet, draft, shared_, options_, states, notes);
    reading.sheet.report_progress(on_progress);
    found.layout->read(reading);
    ask_for_state_if_many(draft, files_[index].name);
    FileReport& report = reports_[index] = reading.finish();
    if (found.layout == &any_table_layout) report.table = shared_.tables_understood.at(report.name);
    if (reading.found_only_other_states()) return false;
    if (report.observations == 0 && reading.needs_figures) {
      throw Error(ErrorCode::bad_file, report.name, ": it has a known header (", report.layout,
                  ") but no figures that can be used. ", join(report.skipped, " "));
    }
    return true;
  }

  Dataset merged() {
    Dataset data = std::move(shared_.base);
    check_new_counties(data, shared_.agencies, false, notes_);
    check_new_counties(data, shared_.tables, true, notes_);
    const auto loaded = data.series;
    merge_agency_figures(data, shared_.agencies, notes_);
    merge_table_figures(data, shared_.tables, loaded, notes_);
    if (state_) {
      const std::vector<AreaCode> states = data.states();
      keep_state(data, *state_);
      if (!data.areas.contains(*state_)) {
        throw Error(ErrorCode::bad_file, "No file has figures for state ", quoted_value(*options_.state),
                    ". Give the two-digit FIPS code of a state that they have", states.empty() ? "" : ": ",
                    join(states), ".");
      }
    }
    check_changed_codes(data, shared_.tables, notes_);
    check_changed_codes(data, shared_.agencies, notes_);

    if (data.records.empty() && !files_.empty()) {
      throw Error(ErrorCode::bad_file, files_[0].name,
                  ": it has no figures. Import it together with a file that has some.")
          .in_file(files_[0].name);
    }
    drop_unused_series(data);
    return data;
  }

  const std::vector<InputFile>& files_;
  ImportOptions options_;
  const Progress& progress_;
  std::optional<AreaCode> state_;
  ImportState shared_;
  Notes notes_;
  std::deque<std::string> converted_;
  std::map<std::pair<Stage, std::size_t>, RecognisedSheet> sheets_;  ///< By stage, then by file.
  std::vector<FileReport> reports_;
  double all_bytes_ = 1;
  double bytes_read_ = 0;
  double most_done_ = 0;
};

}  // namespace

Import import_files(const Dataset& base, const std::vector<InputFile>& files, const ImportOptions& options,
                    const Progress& progress) {
  return Importer(base, files, options, progress).run();
}

}  // namespace popcast
