#include "popcast/io/import/county_changes.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "popcast/core/error.hpp"

namespace popcast {
namespace {

constexpr std::array<CountyChange, 3> county_recodings{{
    {1997, "12025", "12086", "Miami-Dade County"},
    {2015, "02270", "02158", "Kusilvak Census Area"},
    {2015, "46113", "46102", "Oglala Lakota County"},
}};

template <typename Records>
std::set<int> population_years(const Records& records, const AreaCode& area) {
  std::set<int> years;
  const auto found = records.find(area);
  if (found == records.end()) return years;
  for (const auto& record : found->second) {
    if (record.first.measure == Measure::population) years.insert(record.first.year);
  }
  return years;
}

/// Among many states, one state's trouble should not hold up the rest.
void report_changed_code(const Dataset& data, const Draft& draft, FileLine at, const std::string& message,
                         Notes& notes) {
  if (data.states().size() == 1) throw draft.error_at(at, message);
  notes.add(draft.warning_at(at, "county_changed"_code, message));
}

std::vector<AreaCode> populated_among(const Dataset& data, std::string_view codes) {
  std::vector<AreaCode> found;
  for (std::size_t at = 0; at < codes.size(); at += 6) {
    const AreaCode code(codes.substr(at, 5));
    if (!population_years(data.records, code).empty()) found.push_back(code);
  }
  return found;
}

void check_redrawing(const Dataset& data, const Draft& draft, const CountyChange& change, bool is_merger,
                     Notes& notes) {
  std::vector<AreaCode> codes = populated_among(data, change.old_codes);
  const std::vector<AreaCode> new_codes = populated_among(data, change.new_codes);
  if (codes.empty() || new_codes.empty()) return;
  // Before a merger both codes are in use, and end in the same year.
  if (is_merger && *population_years(data.records, codes[0]).rbegin() >=
                       *population_years(data.records, new_codes[0]).rbegin())
    return;
  codes.insert(codes.end(), new_codes.begin(), new_codes.end());
  for (const AreaCode& code : codes) {
    if (population_years(draft.records, code).empty()) continue;
    const std::string message =
        concat("county code ", code, " changed its meaning: ", change.description, " in ", change.year, " (",
               change.old_codes, " to ", change.new_codes,
               "), and the data have figures from both before and after. Use files of one geography, or ",
               "restate the older figures for the new areas in an observations table.");
    return report_changed_code(data, draft, draft.first_lines.at(code), message, notes);
  }
}

void check_namesakes(const Dataset& data, const Draft& draft, Notes& notes) {
  std::map<std::pair<AreaCode, std::string>, AreaCode> by_name;
  for (const auto& [code, area] : data.areas) {
    if (area.name.empty() || area.parent.empty()) continue;
    const auto [entry, is_new] = by_name.try_emplace({area.parent, area.name}, code);
    const AreaCode& brought = draft.first_lines.contains(code) ? code : entry->second;
    if (is_new || !draft.first_lines.contains(brought)) continue;
    const std::set<int> years = population_years(data.records, code);
    const std::set<int> other_years = population_years(data.records, entry->second);
    if (years.empty() || other_years.empty() || *years.rbegin() == *other_years.rbegin()) continue;
    const FileLine at = draft.first_lines.at(brought);
    const std::string message =
        concat(area.name, " has code ", entry->second, " until ", *other_years.rbegin(), " and code ", code,
               " until ", *years.rbegin(), ". If it changed code, use the newer one for every year.");
    if (area.level == Level::county) {
      report_changed_code(data, draft, at, message, notes);
    } else {
      notes.add(draft.warning_at(at, "town_changed"_code, message));
    }
  }
}

}  // namespace

const CountyChange* find_recoding(std::string_view code) {
  for (const CountyChange& change : county_recodings) {
    if (change.old_codes == code) return &change;
  }
  return nullptr;
}

void check_changed_codes(const Dataset& data, const Draft& draft, Notes& notes) {
  if (draft.records.empty()) return;
  for (const CountyChange& change : county_redrawings) check_redrawing(data, draft, change, false, notes);
  for (const CountyChange& change : county_mergers) check_redrawing(data, draft, change, true, notes);
  check_namesakes(data, draft, notes);
}

void check_new_counties(const Dataset& base, const Draft& draft, bool is_table, Notes& notes) {
  std::map<AreaCode, std::vector<AreaCode>> counties;
  for (const auto& [code, area] : base.areas) {
    if (area.level == Level::county) counties[area.parent].push_back(code);
  }
  for (const auto& [code, at] : draft.first_lines) {
    const Area& area = draft.described.areas.at(code);
    if (area.level != Level::county || base.areas.contains(code) || !counties.contains(area.parent)) continue;
    const std::vector<AreaCode>& known = counties.at(area.parent);
    const std::string message = concat("the loaded data have no county ", code, " in state ", area.parent,
                                       "; their codes run from ", known.front(), " to ", known.back(),
                                       ". If it is mistyped or has changed, use the code that they have.");
    // A county that comes with a name and a population is meant as a new one.
    const bool is_meant = !area.name.empty() && !population_years(draft.records, code).empty();
    if (is_table && !is_meant) throw draft.error_at(at, message);
    notes.add(draft.warning_at(at, "county_added"_code, message));
  }
}

}  // namespace popcast
