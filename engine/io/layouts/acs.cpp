#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/layouts/acs_tables.hpp"
#include "popcast/io/layouts/area_names.hpp"
#include "popcast/io/layouts/layouts.hpp"

namespace popcast {
namespace {

constexpr std::string_view rows_of_other_areas = "areas that are neither a county nor a state";

std::string acs_variable(const AcsTable& table, int part, int line) {
  return concat(table.id, table.is_subject_table() ? concat("_C0", part) : "", "_", zero_padded(line, 3),
                "E");
}

/// The API marks an estimate that it cannot give with a large negative number.
std::optional<double> acs_estimate(const Sheet& sheet, Column column) {
  const auto count = sheet.count(column);
  if (count && *count < 0 && *count > -1e8)
    sheet.fail(column, "is negative, which a count cannot be. Correct it.");
  return count >= 0.0 ? count : std::nullopt;
}

/// By GEO_ID, else by the API's columns for each level. Empty for another kind of area.
AreaCode acs_area_code(const Sheet& sheet) {
  if (const auto id = sheet.find({"GEO_ID", "ucgid"})) {
    const AreaCode code = read_fips(sheet.text(id)).value_or("");
    return code.size() <= 5 ? code : "";
  }
  if (sheet.header().find({"tract", "place", "county subdivision"})) return "";
  if (sheet.header().has({"us"})) return nation_code;
  const auto county = sheet.find({"county"});
  return zero_padded(sheet.code(sheet.need({"state"}), 1, 99), 2) +
         (county ? zero_padded(sheet.code(*county, 1, 999), 3) : "");
}

void read_acs_table(Reading& reading, const AcsTable& table) {
  Sheet& sheet = reading.sheet;
  const auto name = sheet.find({"NAME"});
  const auto year = sheet.find({"year"});
  const Column first = sheet.need({acs_variable(table, 1, 2)});
  std::map<std::pair<int, int>, Column> columns;
  const AcsEstimates estimate = [&](int part, int line) {
    const auto [entry, is_new] = columns.try_emplace({part, line});
    if (is_new) entry->second = sheet.need({acs_variable(table, part, line)});
    return acs_estimate(sheet, entry->second);
  };
  while (sheet.next()) {
    // data.census.gov describes each column in a second header row.
    if (key_of(sheet.text(first)).starts_with("estimate")) continue;
    const AreaCode code = acs_area_code(sheet);
    if (code.empty()) {
      reading.skip(rows_of_other_areas);
    } else if (const auto area = reading.fips_area_by_any_name(code, name_parts(sheet.text(name)).front())) {
      const Series series = settle_acs_series(reading, table, read_year(sheet.text(year)));
      reading.list_series(series);
      add_acs_area(reading, table, series, *area, estimate, first);
    }
  }
}

/// The table that a view shows, which its number of lines tells.
const AcsTable& table_of_view(const Sheet& sheet, std::size_t lines, bool mentions_movers) {
  for (const AcsTable& table : acs_tables()) {
    if (!table.is_subject_table() && mentions_movers && static_cast<std::size_t>(table.variables()) == lines)
      return table;
  }
  throw Error(ErrorCode::bad_file, sheet.file(),
              ": this is not the whole of ACS table B07001, B07401, B07003 or B07403. ",
              "Download one of them again, as a ZIP.");
}

}  // namespace

bool is_acs_header(const Header& header) {
  const auto& tables = acs_tables();
  return std::any_of(tables.begin(), tables.end(),
                     [&](const AcsTable& table) { return header.has({acs_variable(table, 1, 2)}); });
}

void read_acs(Reading& reading) {
  const Sheet start = reading.sheet;
  std::vector<std::string_view> ids;
  for (const AcsTable& table : acs_tables()) {
    if (!start.header().has({acs_variable(table, 1, 2)})) continue;
    reading.sheet = start;
    read_acs_table(reading, table);
    ids.push_back(table.id);
  }
  reading.layout = "ACS geographic mobility, table " + join(ids);
  reading.skip_footnotes();
}

bool is_acs_view_header(const Header& header) {
  return header.keys.size() > 1 && header.has({"Label (Grouping)"});
}

void read_acs_view(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const Column label = sheet.need({"Label (Grouping)"});
  std::map<Column, std::vector<std::optional<double>>> places;
  for (Column column = 0; column < sheet.header().labels.size(); ++column) {
    if (lower_case(sheet.header().labels[column]).ends_with("!!estimate")) places[column];
  }
  std::size_t lines = 0;
  bool has_stayers_in_place = false;
  for (; sheet.next(); ++lines) {
    // Blocks are told apart only by their order, so the second must start where it should.
    if (lines == 3 || lines == 16)
      has_stayers_in_place = has_stayers_in_place || key_of(sheet.text(label)).starts_with("samehouse");
    for (auto& [column, estimates] : places) estimates.push_back(acs_estimate(sheet, column));
  }
  const AcsTable& table = table_of_view(sheet, lines, has_stayers_in_place);
  reading.layout = concat("ACS geographic mobility, table ", table.id);
  const Series series = settle_acs_series(reading, table, {});
  reading.list_series(series);

  const AreaNames names(reading.shared);
  for (const auto& [column, estimates] : places) {
    const std::string& heading = sheet.header().labels[column];
    const std::string name = heading.substr(0, heading.find("!!"));
    const auto code = names.find_in_full(name);
    if (!code || !is_digits(*code) || code->size() > 5) {
      reading.leave_out(concat("Left out ", quoted_value(name),
                               ", which matches no known county or state. The ZIP download has codes."));
    } else if (const auto area = reading.fips_area(*code, "")) {
      add_acs_area(
          reading, table, series, *area, [&values = estimates](int, int line) { return values.at(line - 1); },
          column);
    }
  }
}

}  // namespace popcast
