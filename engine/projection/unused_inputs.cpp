#include "popcast/projection/unused_inputs.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "popcast/core/text.hpp"
#include "popcast/dataset/planning_inputs.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/methods/measures_read.hpp"
#include "popcast/projection/unused_reasons.hpp"

namespace popcast {
namespace {

class UnusedInputs {
 public:
  explicit UnusedInputs(RunReads run) : run_(std::move(run)), files_(run_.base.request.files.size()) {
    const BasePeriod& base = run_.base;
    for (const Dataset* layer : {&base.data, &base.national}) {
      for (const auto& [code, records] : layer->records) {
        const Area* area = layer->find_area(code);
        if (area == nullptr || !is_in_run(*area)) continue;
        for (const auto& [key, cells] : records)
          sort_record({area, &records, &key, &layer->series.at(key.series), &cells}, layer == &base.data);
      }
    }
  }

  Notes notes() {
    for (const InputRecord& record : unread_) {
      if (is_surplus(record)) {
        if (!run_.base.request.is_backtest || record.key->year <= run_.base.launch)
          surplus_[surplus_name(record)].insert(record.key->year);
      } else {
        add_finding({}, record);
      }
    }
    for (std::size_t index = 0; index < files_.size(); ++index) check_file(index);

    Notes notes;
    for (const Finding& finding : findings_) {
      Note note{NoteKind::warning,
                concat(finding.file.empty() ? "Your" : concat("In ", finding.file, ", the"), " figures of ",
                       in_a_list(finding.measures), " for ", places_text(finding.areas), " in ",
                       years_text(finding.years), " are not used. ", finding.reason),
                finding.areas, finding.is_for_planning ? "input_for_planning" : "input_unused", finding.file};
      // A note on an area that is not projected would be shown with no place.
      if (finding.is_for_everywhere) note.areas.clear();
      notes.add(note);
    }
    std::vector<std::string> parts;
    for (const auto& [name, years] : surplus_) parts.push_back(concat(name, " in ", years_text(years)));
    parts.insert(parts.end(), surplus_of_files_.begin(), surplus_of_files_.end());
    if (!parts.empty()) {
      notes.remark("input_surplus"_code, concat("Of what you gave, ", quoted_title(run_.method),
                                                " has no need of: ", join(parts, "; "), "."));
    }
    return notes;
  }

 private:
  struct Finding {
    std::string file;  ///< Empty for the user's own figures.
    std::string reason;
    std::vector<std::string> measures = {};
    std::set<AreaCode> areas = {};
    std::set<int> years = {};
    bool is_for_everywhere = false;
    bool is_for_planning = false;
  };
  struct FileUse {
    std::set<Measure> read;
    std::vector<InputRecord> unread;
  };

  bool is_in_run(const Area& area) const {
    const Area* county = area.level == Level::town ? run_.base.data.find_area(area.parent) : &area;
    return area.level == Level::nation || area.code == run_.base.state ||
           (county != nullptr && county->parent == run_.base.state);
  }

  void sort_record(const InputRecord& record, bool is_of_data) {
    const RecordKey& key = *record.key;
    const bool is_read = run_.reads.contains(record.cells);
    if (is_read) run_.years_read[{key.measure, record.area->level}].insert(key.year);
    if (record.series->is_own()) {
      if (!is_read) unread_.push_back(record);
      return;
    }
    for (std::size_t index = 0; is_of_data && index < files_.size(); ++index) {
      const AddedFile& file = run_.base.request.files[index];
      if (std::count(file.measures.begin(), file.measures.end(), key.measure) == 0 ||
          std::count(file.series.begin(), file.series.end(), key.series) == 0)
        continue;
      if (is_read) files_[index].read.insert(key.measure);
      if (!is_read) files_[index].unread.push_back(record);
    }
  }

  /// An agency's file always holds more than a method needs, so only what is lost whole is told of.
  void check_file(std::size_t index) {
    const FileUse& use = files_[index];
    const std::string& name = run_.base.request.files[index].name;
    std::set<Measure> passed_over;
    for (const InputRecord& record : use.unread) {
      if (run_.base.request.is_backtest && record.key->year > run_.base.launch) continue;
      if (use.read.empty() || (use.read.contains(record.key->measure) && !has_population(record))) {
        add_finding(name, record);
      } else if (!use.read.contains(record.key->measure)) {
        passed_over.insert(record.key->measure);
      }
    }
    std::vector<std::string> names;
    names.reserve(passed_over.size());
    for (const Measure measure : passed_over) names.push_back(plain_name_of(measure));
    if (!names.empty()) surplus_of_files_.push_back(concat(in_a_list(names), " in ", name));
  }

  void add_finding(const std::string& file, const InputRecord& record) {
    const std::string why = why_unused(run_, record);
    auto finding = std::find_if(findings_.begin(), findings_.end(), [&](const Finding& other) {
      return other.reason == why && other.file == file;
    });
    if (finding == findings_.end()) finding = findings_.insert(finding, {file, why});
    const std::string measure = plain_name_of(record.key->measure);
    if (std::count(finding->measures.begin(), finding->measures.end(), measure) == 0)
      finding->measures.push_back(measure);
    finding->areas.insert(record.area->code);
    finding->years.insert(record.key->year);
    finding->is_for_planning =
        run_.results == Results::population && is_planning_measure(record.key->measure);
    if (record.area->level == Level::nation || run_.is_left_out(*record.area))
      finding->is_for_everywhere = true;
  }

  std::string places_text(const std::set<AreaCode>& areas) const {
    constexpr std::size_t most_named = 3;
    std::vector<std::string> names;
    for (const AreaCode& code : areas) {
      if (names.size() + 1 == most_named && areas.size() > most_named) {
        names.push_back(concat(areas.size() - names.size(), " other places"));
        break;
      }
      names.push_back(code == nation_code ? "the nation" : display_name(run_.base.evidence.area(code)));
    }
    return in_a_list(names);
  }

  /// True if the record only goes beyond figures of the user's that were read, or repeats them.
  bool is_surplus(const InputRecord& record) const {
    const RecordKey& key = *record.key;
    if (run_.base.request.is_backtest && key.year > run_.base.launch) return true;
    if (is_sum_of_counties(record)) return true;
    const auto supersedes = [&](const RecordKey& other) {
      if (!run_.is_own(other)) return false;
      if (other.group != key.group) return other.group.empty() && other.series == key.series;
      // An assumption about the years ahead does not stand for the past.
      if (other.year > run_.base.launch && key.year <= run_.base.launch && key.measure != Measure::population)
        return false;
      return other.year > key.year ||
             (other.series == key.series && (run_.is_hidden(record) || key.series == run_.match));
    };
    const auto is_rival = [&](const RecordKey& other) {
      return other.year == key.year && other.group == key.group;
    };
    return run_.read_beside(record, supersedes) != nullptr && run_.read_beside(record, is_rival) == nullptr;
  }

  bool is_sum_of_counties(const InputRecord& record) const {
    const auto total = count_of(*record.cells);
    if (record.area->level != Level::state || !total || run_.base.counties.front() == run_.base.state)
      return false;
    double sum = 0;
    for (const AreaCode& county : run_.base.counties) {
      const Dataset::Records& records = run_.base.data.records.at(county);
      const auto same = records.find(*record.key);
      if (same == records.end()) return false;
      sum += count_of(same->second).value_or(0);
    }
    return std::abs(sum - *total) <= 0.001 * std::abs(*total);
  }

  static std::string surplus_name(const InputRecord& record) {
    const Level level = record.area->level;
    return concat(level == Level::county ? ""
                  : level == Level::town ? "towns' "
                                         : concat("the ", name_of(level), "'s "),
                  plain_name_of(record.key->measure), record.key->group.empty() ? "" : " by group");
  }

  static bool has_population(const InputRecord& record) {
    const bool needs_none = record.area->level == Level::nation || record.area->level == Level::state;
    return needs_none || record.of_area->begin()->first.measure == Measure::population;
  }

  RunReads run_;
  std::vector<InputRecord> unread_;
  std::vector<FileUse> files_;
  std::vector<Finding> findings_;
  std::map<std::string, std::set<int>> surplus_;
  std::vector<std::string> surplus_of_files_;
};

}  // namespace

Notes unused_inputs(const Method& method, const BasePeriod& base, const ReadLog& reads,
                    const std::string& match, Results results) {
  return UnusedInputs({method, base, reads, match, results}).notes();
}

}  // namespace popcast
