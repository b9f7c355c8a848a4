#include <algorithm>
#include <array>
#include <functional>
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/census/tables/figures.hpp"
#include "popcast/io/import/census/tables/release.hpp"
#include "popcast/io/import/census/tables/view.hpp"
#include "popcast/io/import/layouts.hpp"

namespace popcast {
namespace {

/// An ACS mobility table: the same cells for everyone, then for each kind of stayer or mover in turn.
struct AcsTable {
  std::string_view id;
  bool is_of_arrivals = true;  ///< By where people live now, not by where they lived a year ago.
  bool is_by_age = true;       ///< Else by sex.

  bool is_subject_table() const { return id == "S0701"; }
  /// Variables in one block: its total, then each age or sex.
  int block_size() const { return is_by_age ? 16 : 3; }
  int variables() const { return block_size() * (is_of_arrivals ? 6 : 5); }
};

constexpr std::array<AcsTable, 5> acs_tables{{{"B07001", true, true},
                                              {"B07401", false, true},
                                              {"B07003", true, false},
                                              {"B07403", false, false},
                                              {"S0701", true, true}}};

/// The estimate on a line of the table, from 1. S0701 has a `part` for each kind of mover; the others use 1.
using AcsEstimates = std::function<std::optional<double>(int part, int line)>;

struct AcsLine {
  int line = 0;
  Sex sex = Sex::both;
  AgeRange ages;
};

std::vector<AcsLine> acs_lines(const AcsTable& table) {
  if (!table.is_by_age) return {{2, Sex::male, {}}, {3, Sex::female, {}}};
  const std::vector<int> starts = table.is_subject_table()
                                      ? std::vector{1, 5, 18, 25, 35, 45, 55, 65, 75}
                                      : std::vector{1, 5, 18, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75};
  std::vector<AcsLine> lines;
  for (std::size_t index = 0; index < starts.size(); ++index) {
    const int last = index + 1 < starts.size() ? starts[index + 1] - 1 : AgeRange::open;
    lines.push_back({static_cast<int>(index) + 2, Sex::both, {starts[index], last}});
  }
  if (table.is_subject_table()) lines.insert(lines.end(), {{12, Sex::male, {}}, {13, Sex::female, {}}});
  return lines;
}

/// The blocks of a detailed table, after those of everyone, the same house and the same county.
enum AcsMove : std::uint8_t { other_county = 3, other_state = 4, abroad = 5 };

std::optional<double> acs_movers(const AcsTable& table, const AcsEstimates& estimate, int line,
                                 AcsMove move) {
  if (move == abroad && !table.is_of_arrivals) return 0;
  if (!table.is_subject_table()) return estimate(1, move * table.block_size() + line);
  const auto people = estimate(1, line);
  const auto percent = estimate(move, line);
  return people && percent ? std::optional(*people * *percent / 100) : std::nullopt;
}

/// The series of an ACS file, from its name, a year in its rows, or the user.
Series settle_acs_series(const Reading& reading, const AcsTable& table, std::optional<int> year_in_rows) {
  const auto [year, period] = settle_survey(reading, year_in_rows);
  return acs_series(year, period, table.is_subject_table());
}

/// Adds one area's people surveyed and those who crossed its boundary. `column` is for messages.
void add_acs_area(Reading& reading, const AcsTable& table, const Series& series, const AreaCode& area,
                  const AcsEstimates& estimate, Column column) {
  const bool is_nation = area == nation_code;
  const bool is_state = area.size() == 2 && !is_nation;
  const auto add = [&](Measure measure, const AcsLine& cell, std::optional<double> value) {
    reading.add(area, {measure, "", series.id, series.vintage}, cell.sex, cell.ages, value, column);
  };
  for (const AcsLine& cell : acs_lines(table)) {
    add(table.is_of_arrivals ? Measure::surveyed_residents : Measure::surveyed_year_ago, cell,
        estimate(1, cell.line));
    std::optional<double> crossed = 0;
    for (const AcsMove move : {other_county, other_state, abroad}) {
      if ((is_nation && move != abroad) || (is_state && move == other_county)) continue;
      const auto movers = acs_movers(table, estimate, cell.line, move);
      crossed = crossed && movers ? std::optional(*crossed + *movers) : std::nullopt;
    }
    if (table.is_of_arrivals || !is_nation)
      add(table.is_of_arrivals ? Measure::in_migrants : Measure::out_migrants, cell, crossed);
    if (is_state && table.is_of_arrivals)
      add(Measure::moved_within, cell, acs_movers(table, estimate, cell.line, other_county));
  }
}

constexpr std::string_view acs_product = "ACS mobility tables";
constexpr std::string_view places_without_movers = "that are neither a county nor a state";

std::string acs_variable(const AcsTable& table, int part, int line) {
  return concat(table.id, table.is_subject_table() ? concat("_C0", part) : "", "_", zero_padded(line, 3),
                "E");
}

void read_acs_table(Reading& reading, const AcsTable& table) {
  Sheet& sheet = reading.sheet;
  const GeographyColumns geography(sheet);
  const auto year = sheet.find({"year"});
  const Column first = sheet.need({acs_variable(table, 1, 2)});
  const auto total = sheet.find({acs_variable(table, 1, 1)});
  std::map<std::pair<int, int>, Column> columns;
  const AcsEstimates estimate = [&](int part, int line) {
    const auto [entry, is_new] = columns.try_emplace({part, line});
    if (is_new) entry->second = sheet.need({acs_variable(table, part, line)});
    return census_count(sheet, entry->second);
  };
  while (sheet.next()) {
    // data.census.gov describes each column in a second header row.
    if (key_of(sheet.text(first)).starts_with("estimate")) continue;
    if (geography.is_sum_row()) {
      reading.skip(rows_of_sums);
      continue;
    }
    const Geography place = geography.of_row();
    if (place.kind != Geography::Kind::coded || place.code.size() > 5) {
      reading.leave_out_place(place.name, total ? census_count(sheet, *total) : std::nullopt,
                              places_without_movers);
    } else if (const auto area = reading.fips_area_by_any_name(place.code, short_name_of(place))) {
      const Series series = settle_acs_series(reading, table, read_year(sheet.text(year)));
      reading.list_series(series);
      add_acs_area(reading, table, series, *area, estimate, first);
    }
  }
}

/// The table that a view shows, which its number of lines tells.
const AcsTable& table_of_view(const Sheet& sheet, std::size_t lines, bool mentions_movers) {
  std::vector<std::string_view> ids;
  for (const AcsTable& table : acs_tables) {
    if (table.is_subject_table()) continue;
    if (mentions_movers && static_cast<std::size_t>(table.variables()) == lines) return table;
    ids.push_back(table.id);
  }
  const std::string_view last = ids.back();
  ids.pop_back();
  throw Error(ErrorCode::bad_file, sheet.file(), ": this is not the whole of ACS table ", join(ids), " or ",
              last, ". ", "Download one of them again, as a ZIP.");
}

bool is_acs_header(const Header& header) {
  return std::any_of(acs_tables.begin(), acs_tables.end(),
                     [&](const AcsTable& table) { return header.has({acs_variable(table, 1, 2)}); });
}

void read_acs(Reading& reading) {
  const Sheet start = reading.sheet;
  std::vector<std::string_view> ids;
  for (const AcsTable& table : acs_tables) {
    if (!start.header().has({acs_variable(table, 1, 2)})) continue;
    reading.sheet = start;
    read_acs_table(reading, table);
    ids.push_back(table.id);
  }
  std::set<std::string> others;
  for (const std::string& label : start.header().labels) {
    const auto variable = read_table_variable(label);
    if (variable && std::find(ids.begin(), ids.end(), variable->table) == ids.end())
      others.insert(variable->table);
  }
  if (!others.empty())
    reading.leave_out(
        concat("Left out table ", join(others), ". To use it, import it as a file of its own."));
  reading.description = "ACS geographic mobility, table " + join(ids);
  reading.skip_footnotes();
}

bool has_lines_of_movers(Sheet rows) {
  constexpr int longest_block = 17;
  for (int line = 0; line < longest_block && rows.next(); ++line) {
    if (key_of(rows.text(view_labels(rows))).starts_with("samehouse")) return true;
  }
  return false;
}

void read_acs_view(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const Column label = view_labels(sheet);
  const std::vector<ViewColumn> columns = view_columns(sheet);
  std::map<Column, std::vector<std::optional<double>>> places;
  for (const ViewColumn& column : columns) places[column.column];
  std::size_t lines = 0;
  bool has_stayers_in_place = false;
  for (; sheet.next(); ++lines) {
    // Blocks are told apart only by their order, so the second must start where it should.
    if (lines == 3 || lines == 16)
      has_stayers_in_place = has_stayers_in_place || key_of(sheet.text(label)).starts_with("samehouse");
    for (auto& [column, estimates] : places) estimates.push_back(census_count(sheet, column));
  }
  const AcsTable& table = table_of_view(sheet, lines, has_stayers_in_place);
  reading.description = concat("ACS geographic mobility, table ", table.id);
  const Series series = settle_acs_series(reading, table, {});
  reading.list_series(series);

  const AreaNames names(reading.shared);
  for (const auto& [column, name, part] : columns) {
    const auto& estimates = places.at(column);
    const auto code = names.find_in_full(name);
    if (!code || !is_digits(*code) || code->size() > 5) {
      reading.leave_out_place(
          name, estimates.front(),
          "whose names match no known county or state (the table's ZIP download has their codes)");
    } else if (const auto area = reading.fips_area(*code, "")) {
      add_acs_area(
          reading, table, series, *area, [&](int, int line) { return estimates.at(line - 1); }, column);
    }
  }
}

}  // namespace

/// A column for each variable.
constexpr Layout acs_layout{
    .product = acs_product,
    .stage = Stage::coded_areas,
    .recognises = is_acs_header,
    .read = read_acs,
};

/// As data.census.gov shows a table, with a column for each place.
constexpr Layout acs_view_layout{
    .product = acs_product,
    .stage = Stage::looked_up_areas,
    .recognises = is_view_header,
    .confirms = has_lines_of_movers,
    .read = read_acs_view,
};

}  // namespace popcast
