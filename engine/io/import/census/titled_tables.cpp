#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/layouts.hpp"

namespace popcast {
namespace {

using JulyColumns = std::vector<std::pair<Column, int>>;

/// The years stand in the header or, under a heading that spans them, in the next row.
JulyColumns july_columns(Sheet& sheet, Column name) {
  JulyColumns columns;
  const auto& labels = sheet.header().labels;
  const auto add = [&](Column column, std::string_view label) {
    const auto year = read_year(label);
    if (year && key_of(label).find("apr") == std::string::npos) columns.emplace_back(column, *year);
  };
  for (Column column = 0; column < labels.size(); ++column) add(column, labels[column]);
  if (columns.empty() && sheet.next() && sheet.text(name).empty()) {
    for (Column column = 0; column < labels.size(); ++column) {
      // Older tables put the census and the base under "April 1, 2010".
      if (key_of(labels[column]).find("april") == std::string::npos) add(column, sheet.text(column));
    }
  }
  if (columns.empty()) {
    throw Error(ErrorCode::bad_file, sheet.place(),
                ": the row under \"Geographic Area\" has no years. Use the ",
                "Bureau's table of annual population estimates, with both of its header rows.");
  }
  return columns;
}

Series titled_series(const Reading& reading, const JulyColumns& columns) {
  int last = 0;
  for (const auto& column : columns) last = std::max(last, column.second);
  const int closing_census = (columns.front().second / 10 + 1) * 10;
  const std::string clues = key_of(reading.sheet.title());
  if (clues.find("housing") != std::string::npos || clues.find("componentsof") != std::string::npos) {
    throw Error(ErrorCode::bad_file, reading.sheet.file(),
                ": by its title, this table is not of the resident ",
                "population. Use the Bureau's table of annual population estimates.");
  }
  const bool is_intercensal = clues.find("intercensal") != std::string::npos ||
                              reading.base_name().find("0int") != std::string::npos ||
                              reading.sheet.header().has({concat("April 1, ", closing_census, " Census")});
  return is_intercensal ? census_intercensal_series(closing_census) : census_series(last);
}

/// Where nothing else gives codes for a state's counties or a county's towns, their names serve as codes.
std::optional<AreaCode> list_by_name(Reading& reading, const AreaNames& names, std::string_view full_name) {
  const auto parts = name_parts(full_name);
  auto within = state_named(parts.back());
  if (within) within = reading.fips_area(*within, "");
  for (std::size_t depth = 1; within && depth < parts.size(); ++depth) {
    const std::string name(parts[parts.size() - 1 - depth]);
    if (const auto known = names.find(name, *within)) {
      const Area area = *reading.shared.find_area(*known);
      reading.list_area(Area(*reading.shared.find_area(area.parent)));
      reading.list_area(area);
      within = known;
      continue;
    }
    const Level level = depth == 1 ? Level::county : Level::town;
    const bool is_place_without_county =
        depth == 1 && key_of(reading.sheet.title()).find("places") != std::string::npos;
    const Area* namesake = reading.shared.find_area(concat(*within, "/", name));
    if (names.knows_parts_of(*within) || is_place_without_county || *within == nation_code ||
        (namesake != nullptr && namesake->parent != *within)) {
      reading.notes.warn("names_unmatched"_code,
                         reading.sheet.file() +
                             " has rows whose names match no single known area; they were left out. "
                             "Import a file that has their codes with it.");
      reading.skip("rows whose names match no single known area");
      return {};
    }
    reading.notes.remark("names_as_codes"_code,
                         reading.sheet.file() +
                             " has no FIPS codes, so names serve as codes. To join it with other data, "
                             "import it together with a file that has the codes.");
    reading.list_area({concat(*within, "/", name), name, level, *within});
    within = concat(*within, "/", name);
  }
  return within;
}

bool is_census_titled_header(const Header& header) {
  return header.keys.size() > 1 && header.has({"Geographic Area"});
}

void read_census_titled(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const Column name = sheet.need({"Geographic Area"});
  const JulyColumns columns = july_columns(sheet, name);
  const Series series = titled_series(reading, columns);
  reading.description =
      concat("Census table of totals by name",
             series.base_year == series.vintage ? ", intercensal to " : ", Vintage ", series.vintage);
  reading.list_series(series);
  reading.leave_out("Left out the figures for 1 April, since every population here is that of 1 July.");

  const AreaNames names(reading.shared);
  std::string state;  // Older tables name the state once, and its counties under it.
  while (sheet.next()) {
    std::string full_name(sheet.text(name));
    const auto parts = name_parts(full_name);
    const auto named_state = state_named(parts.back());
    if (named_state && parts.size() == 1) state = *named_state == nation_code ? "" : parts[0];
    if (!named_state && !state.empty() && full_name.starts_with('.')) {
      full_name += ", " + state;
    } else if (!named_state) {
      reading.skip("rows that name no state");
      continue;
    }
    const auto area = list_by_name(reading, names, full_name);
    if (!area) continue;
    for (const auto& [column, year] : columns) {
      reading.add(*area, {Measure::population, "", series.id, year}, Sex::both, {}, sheet.count(column),
                  column);
    }
  }
  reading.skip_footnotes();
}

}  // namespace

/// The Bureau's formatted tables, which have names and no codes.
constexpr Layout census_titled_layout{
    .product = "Census tables of totals by name",
    .stage = Stage::looked_up_areas,
    .recognises = is_census_titled_header,
    .read = read_census_titled,
};

}  // namespace popcast
