#include "popcast/io/import/wonder/query.hpp"

#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"

namespace popcast {
namespace {

/// Newer exports part choices with semicolons; older ones with commas, which also stand in counties' names.
std::vector<std::string> wonder_choices(std::string_view text, WonderAxis axis) {
  const bool names_places = axis == WonderAxis::state || axis == WonderAxis::county;
  const char mark = names_places ? ')' : text.find(';') != std::string_view::npos ? ';' : ',';
  std::vector<std::string> choices;
  while (!text.empty()) {
    const std::string_view choice = text.substr(0, text.find(mark));
    text.remove_prefix(std::min(text.size(), choice.size() + 1));
    choices.emplace_back(trimmed(names_places ? choice.substr(choice.rfind('(') + 1) : choice));
  }
  return choices;
}

}  // namespace

WonderAxis wonder_axis(std::string_view name) {
  const std::string key = key_of(name);
  const auto has = [&](std::string_view word) { return key.find(word) != std::string::npos; };
  if (has("father") || has("occurrence")) return WonderAxis::other;
  if (is_one_of(key, {"year", "yearmonth", "yearlyjuly1stestimates"})) return WonderAxis::year;
  if (is_one_of(key, {"state", "states", "stateofresidence", "residencestate", "residencestates"}))
    return WonderAxis::state;
  if (is_one_of(key, {"county", "countyofresidence", "residencecounty"})) return WonderAxis::county;
  if (key.starts_with("ageofmother") || is_one_of(key, {"age", "agegroup", "agegroups", "singleyearages",
                                                        "fiveyearagegroups", "tenyearagegroups"}))
    return WonderAxis::age;
  if (is_one_of(key, {"sex", "gender", "sexofinfant"})) return WonderAxis::sex;
  if (has("hispanicorigin") || key == "ethnicity") return WonderAxis::origin;
  return key == "race" || has("bridgedrace") || has("singlerace") ? WonderAxis::race : WonderAxis::other;
}

std::pair<int, int> WonderQuery::years_of_dataset() const {
  for (std::size_t at = 0; at + 9 <= dataset.size(); ++at) {
    const std::string span = dataset.substr(at, 9);
    if (span[4] == '-' && is_digits(span.substr(0, 4) + span.substr(5)))
      return {read_year(span.substr(0, 4)).value_or(0), read_year(span.substr(5)).value_or(0)};
  }
  return {};
}

Series WonderQuery::population_series(int last) const {
  const int vintage = years_of_dataset().second;
  const std::string key = key_of(dataset);
  if (vintage >= last && key.find("bridgedrace") != std::string::npos) return bridged_race_series(vintage);
  if (vintage >= last && key.find("singlerace") != std::string::npos) return census_series(vintage);
  return census_undated_series(last);
}

WonderQuery read_wonder_query(const Sheet& sheet) {
  Sheet rows = sheet.from_start();
  while (rows.next()) {
  }
  WonderQuery query;
  std::vector<std::pair<std::size_t, std::string>> parameters;
  bool in_parameters = false;
  for (const auto& [line, text] : rows.footnotes()) {
    const std::string key = key_of(text.substr(0, text.find(':')));
    if (key == "dataset") query.dataset = text;
    if (key == "queryparameters" && query.is_present) {
      throw Error(ErrorCode::bad_file, sheet.file(), ", line ", line,
                  ": a second query starts here, and its rows cannot be told from the first's. Import each "
                  "export as a file of its own.");
    }
    if (key == "queryparameters" || key.empty()) {
      in_parameters = !key.empty();
      query.is_present = query.is_present || in_parameters;
    } else if (in_parameters && text.find(':') != std::string::npos) {
      parameters.emplace_back(line, text);
    } else if (in_parameters && !parameters.empty()) {
      parameters.back().second += " " + text;
    }
  }
  bool after_filters = false;
  for (const auto& [line, text] : parameters) {
    const std::string name = text.substr(0, text.find(':'));
    const std::string_view value = trimmed(std::string_view(text).substr(name.size() + 1));
    const std::string key = key_of(name);
    after_filters = after_filters || key == "groupby";
    if (key == "showsuppressed") query.hides_small_cells = key_of(value) != "true";
    if (key == "showzerovalues") query.hides_zeros = key_of(value) == "false";
    if (after_filters || key == "title" || value.empty() || key_of(value) == "all") continue;
    query.filters.push_back({name, wonder_choices(value, wonder_axis(name)), line});
  }
  return query;
}

}  // namespace popcast
