#include "popcast/io/import/merge/accounting.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/dataset/age_cells.hpp"

namespace popcast {
namespace {

using PeopleByYear = std::map<int, double>;
using PeopleByArea = std::map<AreaCode, double>;
/// What one file says of everyone in each area, by series and year.
using FileTotals = std::map<RecordKey, PeopleByArea>;

bool counts_everyone(const RecordKey& key) {
  return key.group.empty() && (key.measure == Measure::population || key.measure == Measure::projection);
}

/// A total may differ from its parts by what rounding each of them loses, and by a trifle.
bool is_gap(double total, double sum, std::size_t parts) {
  constexpr double trifle = 0.001;
  return std::abs(total - sum) > std::max(static_cast<double>(parts), trifle * std::abs(total));
}

/// More than a census correction and some years of fast growth could explain. Towns swing more than counties.
bool is_far(double people, double known, int years_apart, Level level) {
  constexpr double fewest_people = 250;
  const double factor = level == Level::town ? 1.5 + 0.08 * years_apart : 1.15 + 0.04 * years_apart;
  return std::abs(people - known) > fewest_people &&
         std::max(people, known) > factor * std::min(people, known);
}

/// The worst case of each area, to be told in one sentence.
class AreaFindings {
 public:
  void add(const AreaCode& area, double size, std::string phrase) {
    auto& worst = worst_[area];
    if (size >= worst.first) worst = {size, std::move(phrase)};
  }

  void tell(Notes& notes, NoteKind kind, NoteCode code, const std::string& file, std::string_view finding,
            std::string_view advice) const {
    if (worst_.empty()) return;
    NamedSizes phrases;
    for (const auto& entry : worst_) phrases.push_back(entry.second);
    notes.add({kind,
               concat(file, ": ", finding, ": ", largest_of(std::move(phrases)), ". ", advice),
               {},
               std::string(code.name),
               file});
  }

 private:
  std::map<AreaCode, std::pair<double, std::string>> worst_;
};

class Accountant {
 public:
  Accountant(const ImportState& shared, Notes& notes) : shared_(shared), notes_(notes) {
    for (const auto& [code, area] : shared.base.areas) loaded_parts_[area.parent].push_back(code);
  }

  void check(const Draft& draft) {
    std::vector<FileTotals> files(draft.files.size());
    for (const auto& [area, records] : draft.records) {
      for (const auto& [key, record] : records) {
        const auto people = counts_everyone(key) ? total_of(record.cells) : std::nullopt;
        if (!people) continue;
        std::uint32_t last = record.lines.front().file + 1;
        for (const FileLine line : record.lines) {
          if (line.file != last) files[last = line.file][key][area] = *people;
        }
      }
    }
    std::vector<AreaFindings> gaps(files.size());
    check_stated_totals(draft, gaps);
    for (std::size_t index = 0; index < files.size(); ++index)
      check_file(draft.files[index], files[index], gaps[index]);
  }

 private:
  struct Parts {
    double people = 0;
    std::size_t count = 0;
  };

  const Area& area_of(const AreaCode& code) const {
    static const Area unknown;
    const Area* area = shared_.find_area(code);
    return area != nullptr ? *area : unknown;
  }

  std::string name_of_area(const AreaCode& code) const {
    return code.empty() ? "all its places" : area_of(code).name.empty() ? code : area_of(code).name;
  }

  std::string gap_phrase(const AreaCode& area, int year, double total, double sum) const {
    return concat(name_of_area(area), " in ", year, " has a total of ", readable_text(total), ", but ",
                  readable_text(sum), " were read (", readable_text(std::abs(total - sum)),
                  sum < total ? " fewer)" : " more)");
  }

  /// Each area's people as loaded, the newest vintage's, and then as the files so far gave them.
  PeopleByYear& known(const AreaCode& area) {
    const auto [entry, is_new] = known_.try_emplace(area);
    const auto records = shared_.base.records.find(area);
    if (!is_new || records == shared_.base.records.end()) return entry->second;
    std::map<int, int> vintages;
    for (const auto& [key, cells] : records->second) {
      if (key.measure != Measure::population || !key.group.empty()) continue;
      const auto series = shared_.base.series.find(key.series);
      const int vintage = series != shared_.base.series.end() ? series->second.vintage : 0;
      const auto people = vintage >= vintages[key.year] ? total_of(cells) : std::nullopt;
      if (!people) continue;
      vintages[key.year] = vintage;
      entry->second[key.year] = *people;
    }
    return entry->second;
  }

  /// The known figure nearest to a year, if one is near enough to judge by.
  const PeopleByYear::value_type* known_near(const AreaCode& area, int year) {
    constexpr int most_years_apart = 10;
    const PeopleByYear& years = known(area);
    if (years.empty()) return nullptr;
    auto near = years.lower_bound(year);
    if (near == years.end() || (near != years.begin() && year - std::prev(near)->first < near->first - year))
      --near;
    return std::abs(near->first - year) <= most_years_apart ? &*near : nullptr;
  }

  /// What was read for each area that a total is stated for: its own figure, else the sum of its parts.
  void check_stated_totals(const Draft& draft, std::vector<AreaFindings>& gaps) const {
    std::map<std::pair<std::uint32_t, RecordKey>, std::map<AreaCode, Parts>> sums;
    for (const StatedTotal& total : draft.stated_totals) sums[{total.at.file, total.key}];
    if (sums.empty()) return;
    const auto figure = [&](const AreaCode& area, const RecordKey& key) -> std::optional<double> {
      const auto records = draft.records.find(area);
      if (records == draft.records.end() || !records->second.contains(key)) return {};
      return count_of(records->second.at(key).cells);
    };
    for (const auto& [area, records] : draft.records) {
      for (const auto& [key, record] : records) {
        const auto into = record.lines.empty() ? sums.end() : sums.find({record.lines.front().file, key});
        const auto value = into != sums.end() ? count_of(record.cells) : std::nullopt;
        // It counts toward each area around it, up to the first that has a figure of its own.
        for (AreaCode around = area; value && !around.empty();) {
          around = area_of(around).parent;
          if (figure(around, key)) break;
          into->second[around].people += *value;
          ++into->second[around].count;
        }
      }
    }
    for (const StatedTotal& total : draft.stated_totals) {
      const auto own = figure(total.area, total.key);
      const Parts read = own ? Parts{*own, 1} : sums[{total.at.file, total.key}][total.area];
      if (read.count == 0 || !is_gap(total.value, read.people, read.count)) continue;
      gaps[total.at.file].add(total.area, std::abs(total.value - read.people),
                              gap_phrase(total.area, total.key.year, total.value, read.people));
    }
  }

  struct FileFindings {
    AreaFindings far;
    AreaFindings outside_towns;
    AreaFindings absent;
  };

  void check_file(const std::string& file, const FileTotals& totals, AreaFindings& gaps) {
    FileFindings found;
    std::set<AreaCode> areas;
    for (const auto& [key, people] : totals) {
      for (const auto& entry : people) areas.insert(entry.first);
    }
    for (const auto& [key, people] : totals) {
      std::map<AreaCode, Parts> sums;
      for (const auto& [area, count] : people) {
        compare_with_known(area, key.year, count, "has", found.far);
        Parts& parts = sums[area_of(area).parent];
        parts.people += count;
        ++parts.count;
      }
      sums.erase("");
      for (const auto& [area, parts] : sums) check_parts(area, key.year, parts, people, gaps, found);
    }
    if (!totals.empty()) find_absent(areas, totals.rbegin()->first.year, found.absent);

    gaps.tell(notes_, NoteKind::warning, "totals_unmet"_code, file,
              "the figures read do not add up to the file's own totals",
              "Look for rows that are missing, repeated or left out.");
    found.far.tell(notes_, NoteKind::warning, "far_from_loaded"_code, file,
                   "its figures are far from those already loaded",
                   "Check that they count everyone, once, and are filed under the right place.");
    found.absent.tell(notes_, NoteKind::warning, "places_absent"_code, file,
                      "it has most of the loaded places, but no figures for these",
                      "They keep the figures already loaded.");
    found.outside_towns.tell(notes_, NoteKind::remark, "people_outside_towns"_code, file,
                             "some people live in none of the towns read",
                             "They still count in their counties.");
    for (const auto& [key, people] : totals) {
      if (key.measure != Measure::population) continue;
      for (const auto& [area, count] : people) known(area)[key.year] = count;
    }
  }

  void compare_with_known(const AreaCode& area, int year, double people, std::string_view verb,
                          AreaFindings& far) {
    const auto* near = known_near(area, year);
    if (near == nullptr || !is_far(people, near->second, std::abs(year - near->first), area_of(area).level))
      return;
    far.add(area, std::abs(people - near->second),
            concat(name_of_area(area), " ", verb, " ", readable_text(people), " people in ", year,
                   ", against ", readable_text(near->second), " in ", near->first));
  }

  /// Holds the sum of an area's parts against the file's figure for the area, or else against the known one.
  void check_parts(const AreaCode& area, int year, const Parts& parts, const PeopleByArea& people,
                   AreaFindings& gaps, FileFindings& found) {
    const auto whole = people.find(area);
    if (whole == people.end()) {
      const auto* near = known_near(area, year);
      if (near != nullptr && parts.people > near->second && parts.count > 1)
        compare_with_known(area, year, parts.people, "has parts that add up to", found.far);
      return;
    }
    if (!is_gap(whole->second, parts.people, parts.count)) return;
    const double missing = whole->second - parts.people;
    if (missing > 0 && area_of(area).level == Level::county) {
      found.outside_towns.add(area, missing,
                              concat(readable_text(missing), " in ", name_of_area(area), " in ", year));
    } else {
      gaps.add(area, std::abs(missing), gap_phrase(area, year, whole->second, parts.people));
    }
  }

  /// A file that has most of a state's counties, or of its towns, was probably meant to have them all.
  void find_absent(const std::set<AreaCode>& areas, int year, AreaFindings& absent) {
    std::set<AreaCode> states;
    for (const AreaCode& area : areas) {
      const Area& parent = area_of(area_of(area).parent);
      if (!parent.code.empty()) states.insert(parent.level == Level::state ? parent.code : parent.parent);
    }
    for (const AreaCode& state : states) {
      const std::vector<AreaCode> counties = loaded_parts_[state];
      std::vector<AreaCode> towns;
      for (const AreaCode& county : counties)
        towns.insert(towns.end(), loaded_parts_[county].begin(), loaded_parts_[county].end());
      find_absent_among(counties, areas, year, absent);
      find_absent_among(towns, areas, year, absent);
    }
  }

  void find_absent_among(std::vector<AreaCode> loaded, const std::set<AreaCode>& areas, int year,
                         AreaFindings& absent) {
    constexpr double most = 0.75;
    const auto all = static_cast<double>(loaded.size());
    const auto given = std::erase_if(loaded, [&](const AreaCode& area) { return areas.contains(area); });
    if (static_cast<double>(given) < most * all) return;
    for (const AreaCode& area : loaded) {
      // One whose figures end earlier, or start later, may not have existed then.
      const PeopleByYear& years = known(area);
      const auto* near = known_near(area, year);
      if (near == nullptr || near->second == 0 || year < years.begin()->first ||
          year > years.rbegin()->first + 3)
        continue;
      absent.add(area, near->second, concat(name_of_area(area), " (", readable_text(near->second), ")"));
    }
  }

  const ImportState& shared_;
  Notes& notes_;
  std::map<AreaCode, std::vector<AreaCode>> loaded_parts_;
  std::map<AreaCode, PeopleByYear> known_;
};

}  // namespace

void account_for_everyone(const ImportState& shared, Notes& notes) {
  Accountant accountant(shared, notes);
  accountant.check(shared.agencies);
  accountant.check(shared.tables);
}

}  // namespace popcast
