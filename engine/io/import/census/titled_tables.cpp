#include <algorithm>

#include "popcast/dataset/redrawn_counties.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/row_sums.hpp"

namespace popcast {
namespace {

using JulyColumns = std::vector<std::pair<Column, int>>;

bool heads_no_july_count(std::string_view heading) {
  const std::string key = key_of(heading);
  const auto has = [&](std::string_view word) { return key.find(word) != std::string::npos; };
  // A spreadsheet may have made "April 1, 2010" into a date.
  const bool is_april =
      has("apr") || heading.find("-04-01") != std::string::npos || heading.starts_with("4/1/");
  return is_april || has("rank") || has("change") || has("percent");
}

/// The years stand in the header or, under a heading that spans them, in the next row.
JulyColumns july_columns(Sheet& sheet, Column name) {
  const auto& labels = sheet.header().labels;
  Sheet under = sheet.from_start();
  const bool has_second_row = under.next() && under.text(name).empty() && sheet.next();
  JulyColumns columns;
  std::string_view heading;
  for (Column column = 0; column < labels.size(); ++column) {
    if (!labels[column].empty()) heading = labels[column];
    const std::string_view label =
        has_second_row && !sheet.text(column).empty() ? sheet.text(column) : labels[column];
    const auto year = read_year(label);
    if (year && !heads_no_july_count(heading) && !heads_no_july_count(label))
      columns.emplace_back(column, *year);
  }
  if (columns.empty()) {
    throw Error(ErrorCode::bad_file, sheet.place(),
                ": the row under \"Geographic Area\" has no years. Use the ",
                "Bureau's table of annual population estimates, with both of its header rows.");
  }
  return columns;
}

Measure titled_measure(const Sheet& sheet) {
  const std::string clues = key_of(sheet.title() + join(sheet.header().labels));
  const auto has = [&](std::string_view words) { return clues.find(words) != std::string::npos; };
  const bool is_of_components = has("componentsof");
  if (is_of_components || has("18yearsandolder") || has("age18") || has("groupquarters") ||
      has("householdpopulation")) {
    throw Error(
        ErrorCode::bad_file, sheet.file(), ": by its title, this table is not of the resident population. ",
        is_of_components
            ? "For births, deaths and migration, download the file co-est-alldata.csv of the same vintage."
            : "Use the Bureau's table of annual population estimates.");
  }
  return has("housing") ? Measure::homes : Measure::population;
}

Series titled_series(const Reading& reading, const JulyColumns& columns) {
  int last = 0;
  for (const auto& column : columns) last = std::max(last, column.second);
  const int closing_census = (columns.front().second / 10 + 1) * 10;
  const std::string clues = key_of(reading.sheet.title());
  const bool is_intercensal = clues.find("intercensal") != std::string::npos ||
                              reading.base_name().find("0int") != std::string::npos ||
                              reading.sheet.header().has({concat("April 1, ", closing_census, " Census")});
  return is_intercensal ? census_intercensal_series(closing_census) : census_series(last);
}

/// Where nothing else gives codes for a state's counties or a county's towns, their names serve as codes.
std::optional<AreaCode> list_by_name(Reading& reading, const AreaNames& names, std::string_view full_name,
                                     std::optional<double> people) {
  const auto parts = name_parts(full_name);
  auto within = state_named(parts.back());
  if (within) within = reading.fips_area(*within, "");
  for (std::size_t depth = 1; within && depth < parts.size(); ++depth) {
    const std::string name(parts[parts.size() - 1 - depth]);
    // A table of places has its cities right under their state, and one of them may also be a county.
    const bool is_place =
        depth == 1 && parts.size() == 2 && key_of(reading.sheet.title()).find("places") != std::string::npos;
    const Level level = depth == 1 && !is_place ? Level::county : Level::town;
    auto known = names.find(name, *within, level);
    if (!known && parts.size() == 2) known = names.find(name, *within);
    if (const auto city = known ? std::nullopt : names.find_as_city(name, *within)) {
      reading.notes.warn(
          "town_became_city"_code,
          reading.sheet.file() + " calls these cities towns. They were taken for the same places.", *city);
      known = city;
    }
    if (known) {
      const Area area = *reading.shared.find_area(*known);
      reading.list_area(Area(*reading.shared.find_area(area.parent)));
      reading.list_area(area);
      within = known;
      continue;
    }
    const Area* namesake = reading.shared.find_area(concat(*within, "/", name));
    if (names.knows_parts_of(*within) || is_place || *within == nation_code ||
        (namesake != nullptr && namesake->parent != *within)) {
      const bool has_parts = is_place && names.matches(name, *within, Level::town).size() > 1;
      reading.leave_out_place(
          full_name.substr(full_name.find_first_not_of('.')), people,
          has_parts ? "that lie in several counties, or share a name (the sub-est file has their parts)"
                    : "whose names match no single known area (import a file that has their codes with it)",
          "names_unmatched"_code);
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

/// The known county that a former one of this name has joined, if the former is not known itself.
const CountyChange* merger_of(const Reading& reading, std::string_view full_name) {
  const auto parts = name_parts(full_name);
  for (const CountyChange& change : county_mergers) {
    if (parts.size() == 2 && change.description.starts_with(concat(parts[0], " joined")) &&
        state_named(parts[1]) == change.old_codes.substr(0, 2) &&
        reading.keeps_state(*state_named(parts[1])) &&
        reading.shared.find_area(AreaCode(change.old_codes)) == nullptr &&
        reading.shared.find_area(AreaCode(change.new_codes)) != nullptr)
      return &change;
  }
  return nullptr;
}

bool is_census_titled_header(const Header& header) {
  return header.keys.size() > 1 && header.has({"Geographic Area"});
}

void read_census_titled(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const Column name = sheet.need({"Geographic Area"});
  const Measure measure = titled_measure(sheet);
  const JulyColumns columns = july_columns(sheet, name);
  const Series series = titled_series(reading, columns);
  reading.description =
      concat("Census table of ", measure == Measure::homes ? "homes" : "totals", " by name",
             series.base_year == series.vintage ? ", intercensal to " : ", Vintage ", series.vintage);
  reading.list_series(series);
  reading.leave_out("Left out the figures for 1 April, since every figure here is that of 1 July.");

  const AreaNames names(reading.shared);
  RowSums sums(reading);
  std::string state;  // Older tables name the state once, and its counties under it.
  while (sheet.next()) {
    std::string full_name(sheet.text(name));
    const auto parts = name_parts(full_name);
    const auto named_state = state_named(parts.back());
    if (named_state && parts.size() == 1) state = *named_state == nation_code ? "" : parts[0];
    const auto latest = read_whole_number(sheet.text(columns.back().first));
    const auto people =
        latest && measure == Measure::population ? std::optional<double>(*latest) : std::nullopt;
    if (!named_state && !state.empty() && full_name.starts_with('.')) {
      full_name += ", " + state;
    } else if (!named_state) {
      if (means_total(parts[0]) || is_one_of(key_of(parts[0]), {"northeast", "midwest", "south", "west"})) {
        reading.skip(rows_of_sums);
      } else if (!latest) {
        reading.skip("rows that name no state");
      } else {
        reading.leave_out_place(full_name, people, "whose rows name no state");
      }
      continue;
    }
    const CountyChange* merger = merger_of(reading, full_name);
    if (merger != nullptr) {
      reading.notes.warn("county_merged"_code,
                         concat(sheet.place(), ": ", merger->description, " in ", merger->year,
                                ", so its figures were added to the county's."));
    }
    const auto area = merger != nullptr ? reading.fips_area(AreaCode(merger->new_codes), "")
                                        : list_by_name(reading, names, full_name, people);
    if (!area) continue;
    for (const auto& [column, year] : columns) {
      sums.add(*area, {measure, "", series.id, year}, Sex::both, {}, merger != nullptr ? full_name : "",
               sheet.count(column), column);
    }
  }
  sums.finish();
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
