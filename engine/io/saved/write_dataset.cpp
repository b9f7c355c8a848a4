#include <algorithm>
#include <cmath>
#include <tuple>

#include "popcast/core/text.hpp"
#include "popcast/io/dataset_json.hpp"
#include "popcast/io/saved/format.hpp"

namespace popcast {
namespace {

std::string json_string(std::string_view text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string json = "\"";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < 0x20) {
      json += concat("\\u00", hex[byte / 16], hex[byte % 16]);
      continue;
    }
    if (letter == '"' || letter == '\\') json += '\\';
    json += letter;
  }
  return json + '"';
}

std::string saved_series(const Series& series) {
  std::string json = concat("{\"id\":", json_string(series.id), ",\"source\":", json_string(series.source),
                            ",\"vintage\":", series.vintage);
  if (series.base_year != 0) json += concat(",\"base_year\":", series.base_year);
  if (series.years_pooled != 1) json += concat(",\"years_pooled\":", series.years_pooled);
  if (!series.estimated.empty()) json += concat(",\"estimated\":", json_string(series.estimated));
  return json + "}";
}

std::string saved_area(const Area& area) {
  const auto implied = area_from_fips(area.code);
  const bool has_details = !area.kind.empty() || !area.other_counties.empty();
  const bool needs_parent = has_details || area.parent != (implied ? implied->parent : "");
  std::string json = concat("[", json_string(area.code), ",", json_string(area.name));
  if (area.centre) json += concat(",[", area.centre->longitude, ",", area.centre->latitude, "]");
  if (needs_parent) json += concat(area.centre ? "," : ",null,", json_string(area.parent));
  if (has_details) json += "," + json_string(area.kind);
  for (const AreaCode& county : area.other_counties) json += "," + json_string(county);
  return json + "]";
}

/// "female 0-4 5+ male 0-4 5+".
std::string saved_layout(const Cells& cells) {
  std::vector<std::string> words;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const Cell& cell = cells[index];
    if (index == 0 || cell.sex != cells[index - 1].sex) {
      words.emplace_back(cell.sex == Sex::both ? "both" : name_of(cell.sex));
    }
    words.push_back(cell.ages.is_all() ? "all" : label_of(cell.ages));
  }
  return json_string(join(words, " "));
}

/// Areas that have the same cells in the same years share a table.
struct SavedTableKey {
  RecordKey record;  ///< With no year.
  std::size_t layout = 0;
  std::vector<int> years;

  bool operator<(const SavedTableKey& other) const {
    if (record != other.record) return record < other.record;
    return std::tie(layout, years) < std::tie(other.layout, other.years);
  }
};

struct SavedRow {
  AreaCode area;
  std::vector<double> values;
};

struct SavedTables {
  std::vector<std::string> layouts;
  std::map<SavedTableKey, std::vector<SavedRow>> tables;
};

SavedTables gather_saved_tables(const Dataset& data) {
  SavedTables saved;
  std::map<std::string, std::size_t> layout_numbers;
  for (const auto& [area, records] : data.records) {
    std::map<SavedTableKey, std::pair<std::vector<int>, std::vector<double>>> runs;
    for (const auto& [key, cells] : records) {
      if (cells.empty()) continue;
      const auto [layout, is_new] = layout_numbers.try_emplace(saved_layout(cells), saved.layouts.size());
      if (is_new) saved.layouts.push_back(layout->first);
      auto& [years, values] = runs[{{key.measure, key.group, key.series, 0}, layout->second, {}}];
      years.push_back(key.year);
      for (const Cell& cell : cells) values.push_back(cell.value);
    }
    for (auto& [key, run] : runs) {
      saved.tables[{key.record, key.layout, run.first}].push_back({area, std::move(run.second)});
    }
  }
  return saved;
}

std::string saved_rows(const std::vector<SavedRow>& rows, std::size_t years, saved::Coding coding) {
  std::string json;
  for (const auto& [area, values] : rows) {
    json += concat(json.empty() ? "\n" : ",\n", json_string(area), ":[");
    for (std::size_t index = 0; index < values.size(); ++index) {
      if (index > 0) json += ',';
      json +=
          exact_text(values[index] - saved::reference_value(values, index, values.size() / years, coding));
    }
    json += ']';
  }
  return json;
}

bool holds_whole_numbers(const SavedRow& row) {
  return std::all_of(row.values.begin(), row.values.end(),
                     [](double value) { return value == std::trunc(value) && std::abs(value) < 1e14; });
}

std::string saved_table(const SavedTableKey& key, const std::vector<SavedRow>& rows) {
  auto coding = saved::Coding::plain;
  std::string shortest = saved_rows(rows, key.years.size(), coding);
  if (std::all_of(rows.begin(), rows.end(), holds_whole_numbers)) {
    for (const auto other : {saved::Coding::yearly, saved::Coding::cohort}) {
      std::string text = saved_rows(rows, key.years.size(), other);
      if (text.size() >= shortest.size()) continue;
      shortest = std::move(text);
      coding = other;
    }
  }
  const std::string& group = key.record.group;
  return concat("{\"measure\":", json_string(name_of(key.record.measure)),
                group.empty() ? "" : ",\"group\":" + json_string(group),
                ",\"series\":", json_string(key.record.series), ",\"years\":[", join(key.years, ","),
                "],\"layout\":", key.layout, ",\"coding\":\"",
                saved::coding_names.at(static_cast<std::size_t>(coding)), "\",\"values\":{", shortest, "}}");
}

std::string saved_list(std::string_view name, const std::vector<std::string>& lines) {
  return concat(",\n\"", name, "\":[\n", join(lines, ",\n"), "]");
}

}  // namespace

std::string write_dataset(const Dataset& data) {
  const SavedTables gathered = gather_saved_tables(data);
  std::vector<std::string> series;
  std::vector<std::string> areas;
  std::vector<std::string> tables;
  for (const auto& entry : data.series) series.push_back(saved_series(entry.second));
  for (const auto& entry : data.areas) areas.push_back(saved_area(entry.second));
  for (const auto& [key, rows] : gathered.tables) tables.push_back(saved_table(key, rows));
  return concat("{\"format\":\"", saved::format_name, "\",\"version\":", saved::format_version,
                ",\"title\":", json_string(data.title), saved_list("series", series),
                saved_list("areas", areas), saved_list("layouts", gathered.layouts),
                saved_list("tables", tables), "}\n");
}

}  // namespace popcast
