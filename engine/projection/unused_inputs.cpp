#include "popcast/projection/unused_inputs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "popcast/core/text.hpp"
#include "popcast/dataset/planning_inputs.hpp"
#include "popcast/dataset/redrawn_counties.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/methods/measures_read.hpp"
#include "popcast/methods/registry.hpp"

namespace popcast {
namespace {

constexpr std::array<Level, 4> area_levels{Level::county, Level::state, Level::nation, Level::town};

std::string in_a_list(std::vector<std::string> items) {
  if (items.size() < 2) return join(items);
  const std::string last = std::move(items.back());
  items.pop_back();
  return concat(join(items), " and ", last);
}

/// "2010, 2015 and 2020-2024".
std::string years_text(const std::set<int>& years) {
  std::vector<std::string> runs;
  int first = 0;
  for (const int year : years) {
    if (!years.contains(year - 1)) first = year;
    if (!years.contains(year + 1)) runs.push_back(first == year ? concat(year) : concat(first, "-", year));
  }
  constexpr std::size_t most_runs = 5;
  if (runs.size() <= most_runs) return in_a_list(runs);
  return concat(years.size(), " years from ", *years.begin(), " to ", *years.rbegin());
}

std::string one_area_of(Level level) {
  return concat(level == Level::nation ? "the " : "a ", name_of(level));
}

std::string quoted_title(const Method& method) {
  return concat("\"", method.title, "\"");
}

/// The change of boundaries that a county's code was on either side of; null if there was none.
const CountyChange* redrawing_of(const AreaCode& county) {
  const auto is_named = [&](const CountyChange& change) {
    return county.size() == 5 && (change.old_codes.find(county) != std::string_view::npos ||
                                  change.new_codes.find(county) != std::string_view::npos);
  };
  for (const CountyChange& change : county_redrawings) {
    if (is_named(change)) return &change;
  }
  for (const CountyChange& change : county_mergers) {
    if (is_named(change)) return &change;
  }
  return nullptr;
}

struct InputRecord {
  const Area* area = nullptr;
  const Dataset::Records* of_area = nullptr;
  const RecordKey* key = nullptr;
  const Series* series = nullptr;
  const Cells* cells = nullptr;
};

class UnusedInputs {
 public:
  UnusedInputs(const Method& method, const BasePeriod& base, const ReadLog& reads, const std::string& match,
               Results results)
      : method_(method),
        base_(base),
        reads_(reads),
        match_(match),
        results_(results),
        files_(base.request.files.size()) {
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
        if (!base_.request.is_backtest || record.key->year <= base_.launch)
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
      notes.remark("input_surplus"_code, concat("Of what you gave, ", quoted_title(method_),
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
    const Area* county = area.level == Level::town ? base_.data.find_area(area.parent) : &area;
    return area.level == Level::nation || area.code == base_.state ||
           (county != nullptr && county->parent == base_.state);
  }

  void sort_record(const InputRecord& record, bool is_of_data) {
    const RecordKey& key = *record.key;
    const bool is_read = reads_.contains(record.cells);
    if (is_read) years_read_[{key.measure, record.area->level}].insert(key.year);
    if (record.series->is_own()) {
      if (!is_read) unread_.push_back(record);
      return;
    }
    for (std::size_t index = 0; is_of_data && index < files_.size(); ++index) {
      const AddedFile& file = base_.request.files[index];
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
    const std::string& name = base_.request.files[index].name;
    std::set<Measure> passed_over;
    for (const InputRecord& record : use.unread) {
      if (base_.request.is_backtest && record.key->year > base_.launch) continue;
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
    const std::string why = reason(record);
    auto finding = std::find_if(findings_.begin(), findings_.end(), [&](const Finding& other) {
      return other.reason == why && other.file == file;
    });
    if (finding == findings_.end()) finding = findings_.insert(finding, {file, why});
    const std::string measure = plain_name_of(record.key->measure);
    if (std::count(finding->measures.begin(), finding->measures.end(), measure) == 0)
      finding->measures.push_back(measure);
    finding->areas.insert(record.area->code);
    finding->years.insert(record.key->year);
    finding->is_for_planning = results_ == Results::population && is_planning_measure(record.key->measure);
    if (record.area->level == Level::nation || is_left_out(*record.area)) finding->is_for_everywhere = true;
  }

  std::string places_text(const std::set<AreaCode>& areas) const {
    constexpr std::size_t most_named = 3;
    std::vector<std::string> names;
    for (const AreaCode& code : areas) {
      if (names.size() + 1 == most_named && areas.size() > most_named) {
        names.push_back(concat(areas.size() - names.size(), " other places"));
        break;
      }
      names.push_back(code == nation_code ? "the nation" : display_name(base_.evidence.area(code)));
    }
    return in_a_list(names);
  }

  /// The first record of the same area and measure that was read and passes `test`.
  template <typename Test>
  const RecordKey* read_beside(const InputRecord& record, Test test) const {
    const Measure measure = record.key->measure;
    for (auto other = record.of_area->lower_bound({measure, "", "", 0});
         other != record.of_area->end() && other->first.measure == measure; ++other) {
      if (reads_.contains(&other->second) && test(other->first)) return &other->first;
    }
    return nullptr;
  }

  bool is_own(const RecordKey& key) const {
    const auto series = base_.data.series.find(key.series);
    return series != base_.data.series.end() && series->second.is_own();
  }

  bool is_hidden(const InputRecord& record) const {
    const bool is_released = record.key->measure == Measure::projection && !record.series->is_own();
    return base_.request.launch && (is_released ? record.series->vintage : record.key->year) > base_.launch;
  }

  /// True if the record only goes beyond figures of the user's that were read, or repeats them.
  bool is_surplus(const InputRecord& record) const {
    const RecordKey& key = *record.key;
    if (base_.request.is_backtest && key.year > base_.launch) return true;
    if (is_sum_of_counties(record)) return true;
    const auto supersedes = [&](const RecordKey& other) {
      if (!is_own(other)) return false;
      if (other.group != key.group) return other.group.empty() && other.series == key.series;
      // An assumption about the years ahead does not stand for the past.
      if (other.year > base_.launch && key.year <= base_.launch && key.measure != Measure::population)
        return false;
      return other.year > key.year ||
             (other.series == key.series && (is_hidden(record) || key.series == match_));
    };
    const auto is_rival = [&](const RecordKey& other) {
      return other.year == key.year && other.group == key.group;
    };
    return read_beside(record, supersedes) != nullptr && read_beside(record, is_rival) == nullptr;
  }

  bool is_sum_of_counties(const InputRecord& record) const {
    const auto total = count_of(*record.cells);
    if (record.area->level != Level::state || !total || base_.counties.front() == base_.state) return false;
    double sum = 0;
    for (const AreaCode& county : base_.counties) {
      const Dataset::Records& records = base_.data.records.at(county);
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

  bool is_left_out(const Area& area) const {
    const AreaCode& county = area.level == Level::town ? area.parent : area.code;
    return area.level >= Level::county &&
           std::count(base_.counties.begin(), base_.counties.end(), county) == 0;
  }

  std::string reason(const InputRecord& record) {
    const RecordKey& key = *record.key;
    const Level level = record.area->level;
    if (is_left_out(*record.area)) return lack_of_population(*record.area);
    if (is_planning_measure(key.measure)) return reason_for_planning(record);
    if (key.measure == Measure::projection && key.group.empty() && level != Level::nation)
      return reason_for_projection(record);
    // A state with no counties is projected as one.
    const bool stands_as_county = level == Level::state && base_.counties.front() == base_.state &&
                                  can_read(method_, key.measure, Level::county, !key.group.empty());
    if (!stands_as_county && !can_read(method_, key.measure, level, !key.group.empty()))
      return reason_of_method(key.measure, level, !key.group.empty());
    if (reads_only_ahead(method_, key.measure) && key.year <= base_.launch)
      return concat(quoted_title(method_), " reads them only for the years after ", base_.launch, ".");
    const bool is_undated =
        key.measure == Measure::projection && record.series->is_own() && key.group.empty();
    if (is_hidden(record) || (is_undated && base_.request.launch)) {
      return concat("A run that starts in ", base_.launch, " sees nothing dated later. ",
                    key.measure == Measure::projection ? "Give them a series and a vintage up to that year"
                                                       : "Start in a later year",
                    ", or leave the starting year unset.");
    }
    const RecordKey* rival = read_beside(
        record, [&](const RecordKey& other) { return other.year == key.year && other.group == key.group; });
    if (rival != nullptr && is_own(*rival))
      return concat("Your series \"", rival->series,
                    "\" has the same years and comes first. Remove one of them.");
    if (rival != nullptr && !record.series->is_own())
      return "Other figures for the same years come first: the newest, and the fullest.";
    return reason_of_year(record, rival != nullptr);
  }

  std::string lack_of_population(const Area& area) const {
    const CountyChange* change = redrawing_of(area.level == Level::town ? area.parent : area.code);
    if (change == nullptr) {
      return concat("The data have no population by age for the county in ", base_.launch,
                    ", so it is not projected. Add that, or correct the code.");
    }
    return concat(change->description, " in ", change->year, ", and the population of ", base_.launch,
                  " is for the areas on the other side of that change. Give figures for the same areas.");
  }

  std::string reason_for_planning(const InputRecord& record) const {
    if (results_ == Results::population)
      return "They do not change the population: only the planning figures, of homes and workers, use them.";
    if (!record.key->group.empty()) return "They are not read by group. Give a figure for everyone.";
    if (is_hidden(record) || record.key->year > base_.launch + count_years_past_launch)
      return concat("They are too long after the start, in ", base_.launch,
                    ". To set later years, use a scenario.");
    if (record.area->level < Level::county && base_.counties.front() != base_.state) {
      return "A state is the sum of its counties, so give theirs. Households and workers by age can also set "
             "the "
             "rates of counties that have none.";
    }
    return "A place starts from its last total, and these are older than ours or leave out some ages or a "
           "sex. A "
           "town also needs a population.";
  }

  std::string reason_for_projection(const InputRecord& record) const {
    if (record.key->series != match_)
      return "A published projection is only shown for comparison, unless the run is matched to it.";
    return "A run is matched only in the years that it projects, and to the state's figures only if there "
           "are none for counties.";
  }

  std::string reason_of_method(Measure measure, Level level, bool of_group) const {
    std::vector<std::string> others;
    for (const Method& other : all_methods()) {
      if (!can_read(other, measure, level, of_group)) continue;
      others.push_back(quoted_title(other) +
                       (reads_only_ahead(other, measure) ? " (for the years ahead)" : ""));
    }
    const auto levels_read = [&](const Method& method, bool by_group) {
      std::vector<std::string> levels;
      for (const Level other : area_levels) {
        if (can_read(method, measure, other, by_group)) levels.push_back(one_area_of(other));
      }
      return in_a_list(levels);
    };
    std::string text = quoted_title(method_);
    if (measure == Measure::population && level == Level::state && !of_group) {
      return "A state is projected as the sum of its counties. Give the counties' figures.";
    }
    if (const std::string levels = levels_read(method_, of_group); !levels.empty()) {
      text += concat(" reads them only for ", levels, ".");
    } else if (!levels_read(method_, !of_group).empty()) {
      text += of_group ? " does not read them by race, origin or other group. Give a figure for everyone, or "
                         "rows for every race."
                       : " reads them only with a group that says what they are.";
    } else {
      text += " does not read them.";
      for (const Method& other : all_methods()) {
        const std::string where = others.empty() ? levels_read(other, of_group) : "";
        if (!where.empty()) text += concat(" ", quoted_title(other), " does, for ", where, ".");
      }
    }
    if (!others.empty()) text += concat(" They can be used by ", in_a_list(others), ".");
    if (measure == Measure::group_quarters && level >= Level::county && !of_group &&
        results_ == Results::population)
      text += " In any method, they are left out of the households of the planning figures.";
    if (measure == Measure::net_migration) {
      text += " In any method, a scenario can set migration, or repeat a county's migration of past years.";
    }
    return text;
  }

  std::string reason_of_year(const InputRecord& record, bool is_year_read) {
    const RecordKey& key = *record.key;
    const Level level = record.area->level;
    if (key.measure == Measure::population && level != Level::nation && key.year < base_.launch) {
      return concat(
          "They do not change the years that ", quoted_title(method_),
          " builds on, since a later census or figure overrules them or they are too old. To correct "
          "the population, give a figure for ",
          base_.launch, ".");
    }
    if (key.measure == Measure::population && key.year > base_.launch) {
      return concat(
          "The run starts in ", base_.launch,
          ", the last year in which every county has a population by age and sex. Give that for a later "
          "year, or use a scenario. \"Recommended\" also follows later totals, if every county has them.");
    }
    const bool is_vital = key.measure == Measure::births || key.measure == Measure::deaths;
    if (is_vital && level < Level::county && key.year <= base_.launch && !has_any_age(*record.cells)) {
      return concat("The counties' totals set the level, and the ", name_of(level),
                    " gives only the pattern by age. Give the counties' figures, or give these by age.");
    }
    const std::set<int>& years = years_read_[{key.measure, level}];
    if (is_year_read || years.contains(key.year)) {
      return concat(
          "They lack the total, or the ages and sexes, that ", quoted_title(method_),
          " needs, or other figures take their place. Give every age, or a total for a single year.");
    }
    if (key.year > base_.launch) {
      return concat(quoted_title(method_), " builds on the years up to ", base_.launch,
                    ". To set later years, use a scenario.");
    }
    if (!years.empty()) {
      return concat("For ", one_area_of(level), ", ", quoted_title(method_), " uses only those of ",
                    years_text(years), ".");
    }
    return concat(quoted_title(method_),
                  " needs them for other years, with ages or with other figures, or takes ",
                  level == Level::county ? "others" : "the counties' figures",
                  " in their place. Its page in the manual lists what it needs.");
  }

  const Method& method_;
  const BasePeriod& base_;
  const ReadLog& reads_;
  const std::string& match_;
  Results results_;
  std::vector<InputRecord> unread_;
  std::vector<FileUse> files_;
  std::map<std::pair<Measure, Level>, std::set<int>> years_read_;
  std::vector<Finding> findings_;
  std::map<std::string, std::set<int>> surplus_;
  std::vector<std::string> surplus_of_files_;
};

}  // namespace

Notes unused_inputs(const Method& method, const BasePeriod& base, const ReadLog& reads,
                    const std::string& match, Results results) {
  return UnusedInputs(method, base, reads, match, results).notes();
}

}  // namespace popcast
