#include "popcast/io/import.hpp"

#include <algorithm>
#include <deque>

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/csv/encoding.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/layouts/area_names.hpp"
#include "popcast/io/layouts/layouts.hpp"
#include "popcast/io/merge/county_changes.hpp"
#include "popcast/io/merge/merge.hpp"

namespace popcast {
namespace {

/// The Census API answers with a JSON list of rows, which is CSV once its brackets are gone.
std::string csv_of_api_rows(std::string_view json) {
  std::string csv;
  bool in_string = false;
  bool in_row = false;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char letter = json[at];
    if (letter == '"') in_string = !in_string;
    if (in_string && letter == '\\' && ++at < json.size()) {
      csv.append(json[at] == '"' ? 2 : 1, json[at]);
    } else if (!in_string && (letter == '[' || letter == ']')) {
      if (in_row && letter == ']') csv += '\n';
      in_row = letter == '[';
    } else if (in_row && (in_string || static_cast<unsigned char>(letter) > ' ')) {
      csv += letter;
    }
  }
  return csv;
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
                    " MB once unpacked, and this has more. Split it by state.");
      }
      all_bytes_ += static_cast<double>(file.bytes.size());
    }
  }

  Import run() {
    for (std::size_t index = 0; index < files_.size(); ++index) open(index);
    for (int turn = 0, left = static_cast<int>(sheets_.size()); left > 0; ++turn) {
      for (const auto& [index, found] : sheets_) {
        if (found.layout->turn != turn) continue;
        read(index, found);
        --left;
      }
    }
    tell("Checking the figures", reading_share);
    Dataset data = merged();
    tell("Checking the figures", 1);
    return {std::move(data), std::move(reports_), std::move(shared_.notes)};
  }

 private:
  static constexpr double reading_share = 0.9;

  void tell(std::string_view task, double done) const {
    if (progress_) progress_(task, done);
  }

  void open(std::size_t index) {
    const InputFile& file = files_[index];
    std::string_view text = decode_text(file.name, file.bytes, converted_.emplace_back(), shared_.notes);
    const std::string_view content = trimmed(text);
    if (content.starts_with('{')) {
      Dataset saved = read_dataset(text, file.name);
      reports_[index] = report_of_saved(file.name, saved);
      check_same_hierarchy(file.name, saved);
      lay_over(shared_.base, std::move(saved));
      bytes_read_ += static_cast<double>(file.bytes.size());
      return;
    }
    if (content.starts_with('[') && trimmed(content.substr(1)).starts_with('['))
      text = converted_.emplace_back(csv_of_api_rows(text));
    sheets_.emplace_back(index, recognise_sheet(file.name, text));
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
  void read(std::size_t index, const RecognisedSheet& found) {
    const bool is_table = found.layout->read == read_observations;
    std::set<AreaCode> states;
    if (state_) states = {*state_};
    if (!state_ && !is_table) {
      for (const AreaCode& state : shared_.base.states()) states.insert(state);
    }
    if (!read_states(index, found, is_table, states) && !state_) read_states(index, found, is_table, {});
    bytes_read_ += static_cast<double>(files_[index].bytes.size());
  }

  bool read_states(std::size_t index, const RecognisedSheet& found, bool is_table,
                   const std::set<AreaCode>& states) {
    const auto on_progress = [&](std::string_view file, double done) {
      const double bytes = bytes_read_ + done * static_cast<double>(files_[index].bytes.size());
      most_done_ = std::max(most_done_, reading_share * bytes / all_bytes_);
      tell(concat("Reading ", file), most_done_);
    };
    on_progress(found.sheet.file(), 0);
    Draft& draft = is_table ? shared_.tables : shared_.agencies;
    Reading reading(found.sheet, draft, shared_, options_, states);
    reading.sheet.report_progress(on_progress);
    found.layout->read(reading);
    const FileReport& report = reports_[index] = reading.finish();
    if (reading.found_only_other_states()) return false;
    const bool only_describes =
        found.layout->read == read_ipeds_directory || (is_table && !draft.first_lines.empty());
    if (report.observations == 0 && !only_describes) {
      throw Error(ErrorCode::bad_file, report.name, ": it has a known header (", report.layout,
                  ") but no figures that can be used. ", join(report.skipped, " "));
    }
    return true;
  }

  Dataset merged() {
    Notes& notes = shared_.notes;
    Dataset data = std::move(shared_.base);
    check_new_counties(data, shared_.agencies, false, notes);
    check_new_counties(data, shared_.tables, true, notes);
    const auto loaded = data.series;
    merge_agency_figures(data, shared_.agencies, notes);
    merge_table_figures(data, shared_.tables, loaded, notes);
    if (state_) {
      const std::vector<AreaCode> states = data.states();
      keep_state(data, *state_);
      if (!data.areas.contains(*state_)) {
        throw Error(ErrorCode::bad_file, "No file has figures for state ", quoted_value(*options_.state),
                    ". Give the two-digit FIPS code of a state that they have", states.empty() ? "" : ": ",
                    join(states), ".");
      }
    }
    check_changed_codes(data, shared_.tables, notes);
    check_changed_codes(data, shared_.agencies, notes);

    if (data.records.empty() && !files_.empty()) {
      throw Error(ErrorCode::bad_file, files_[0].name,
                  ": it has no figures. Import it together with a file that has some.");
    }
    drop_unused_series(data);
    return data;
  }

  const std::vector<InputFile>& files_;
  const ImportOptions& options_;
  const Progress& progress_;
  std::optional<AreaCode> state_;
  ImportState shared_;
  std::deque<std::string> converted_;
  std::deque<std::pair<std::size_t, RecognisedSheet>> sheets_;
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
