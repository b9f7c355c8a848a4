#include "popcast/io/import/census/tables/view.hpp"

#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/census/tables/figures.hpp"
#include "popcast/io/import/layouts.hpp"

namespace popcast {
namespace {

/// Each column's heading as the CSV download has it. The workbook spreads it over rows of merged cells.
std::vector<std::string> view_headings(const Sheet& sheet) {
  std::vector<std::string> headings = sheet.header().labels;
  if (sheet.header().has({"Label (Grouping)"})) return headings;
  const std::vector<Header> above = sheet.rows_above();
  for (auto row = above.rbegin(); row != above.rend() && row->labels.at(0).empty(); ++row) {
    std::string spanning;
    for (Column column = 1; column < headings.size(); ++column) {
      if (column < row->labels.size() && !row->labels[column].empty()) spanning = row->labels[column];
      if (!spanning.empty()) headings[column] = concat(spanning, "!!", headings[column]);
    }
  }
  return headings;
}

/// The view's indents are lost, so its lines are known by their order. Their labels must bear that out.
bool labels_bear_out(const TableEdition& edition, const std::vector<std::string>& labels) {
  return std::all_of(edition.lines.begin(), edition.lines.end(), [&](const auto& entry) {
    const auto& [number, line] = entry;
    if (static_cast<std::size_t>(number.second) > labels.size()) return line.ages.is_all();
    const std::string& label = labels[number.second - 1];
    if (line.measure == Measure::labor_force)
      return key_of(label).starts_with("civilian") || key_of(label) == "inlaborforce";
    if (line.ages.is_all()) return line_of_label(census_tables().front(), label).has_value();
    return ages_in_label(label) == line.ages;
  });
}

bool is_of_survey_view(const Sheet& sheet) {
  const auto& keys = sheet.header().keys;
  return std::any_of(keys.begin(), keys.end(),
                     [](const std::string& key) { return key.ends_with("estimate"); });
}

/// The table that the file is named after, else the table of ages whose labels it has.
std::string table_of_labels(Reading& reading, const std::vector<std::string>& labels) {
  std::string named = table_in_name(reading.base_name());
  if (!named.empty() && find_census_table(named) == nullptr) return named;
  for (const CensusTable& table : census_tables()) {
    const auto fits = [&](const TableEdition& edition) { return labels_bear_out(edition, labels); };
    const bool has_ages = table.editions.front().lines.size() > 2;
    const bool may_be = named.empty()
                            ? has_ages && is_survey_table(table.id) == is_of_survey_view(reading.sheet)
                            : table.id == named;
    if (!may_be || std::none_of(table.editions.begin(), table.editions.end(), fits)) continue;
    if (named.empty()) {
      reading.notes.warn(
          "table_assumed"_code,
          concat(reading.sheet.file(), " does not name its table. By its labels it was taken for ", table.id,
                 ", which counts everyone, and not for the like table of one race."));
    }
    return std::string(table.id);
  }
  throw Error(ErrorCode::bad_file, reading.sheet.file(), ": its rows are not the lines of ",
              named.empty() ? "a table that popcast uses" : "table " + named,
              ", all of them and in their order. Download the table again as a ZIP, or with Transpose turned "
              "off. For people by age and sex, that is B01001 or P12.");
}

/// A user's own table may have a column "Label" too. The Bureau's all start with a total.
bool has_lines_of_view(Sheet rows) {
  if (rows.header().has({"Label (Grouping)"})) return true;
  return rows.next() && key_of(rows.text(0)).starts_with("total") &&
         !table_in_name(lower_case(rows.file())).empty();
}

void read_census_view(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const std::vector<ViewColumn> columns = view_columns(sheet);
  const auto is_heading = [&](const Sheet& rows) {
    return std::all_of(columns.begin(), columns.end(),
                       [&](const ViewColumn& each) { return rows.text(each.column).empty(); });
  };
  constexpr std::size_t most_lines = 1000;
  std::vector<std::string> labels;
  for (Sheet rows = sheet.from_start(); labels.size() < most_lines && rows.next();) {
    if (!is_heading(rows)) labels.emplace_back(rows.text(view_labels(sheet)));
  }
  const std::string table = table_of_labels(reading, labels);

  TableFigures figures(reading);
  CensusPlaces places(reading);
  std::map<std::string, std::optional<std::size_t>> numbers;
  for (const ViewColumn& column : columns) {
    const auto [number, is_new] = numbers.try_emplace(column.place);
    const Placement placement = is_new ? places.place_by_name(column.place) : Placement{};
    if (!placement.is_of_other_state()) number->second = figures.add_place(placement, column.place, {});
  }
  for (int line = 0; sheet.next();) {
    if (is_heading(sheet)) continue;
    ++line;
    std::map<int, std::optional<std::size_t>> fields;
    for (const ViewColumn& column : columns) {
      const auto [field, is_new] = fields.try_emplace(column.part);
      if (is_new) field->second = figures.add_field({table, column.part, line}, "");
      const auto place = numbers.at(column.place);
      if (sheet.text(column.column).ends_with('%') && field->second && table == "S0101")
        refuse_percentages(sheet.place());
      if (field->second && place) figures.set(*place, *field->second, column.column);
    }
  }
  figures.finish();
}

}  // namespace

Column view_labels(const Sheet& sheet) {
  return sheet.need({"Label (Grouping)", "Label"});
}

std::vector<ViewColumn> view_columns(const Sheet& sheet) {
  const std::vector<std::string> headings = view_headings(sheet);
  std::vector<ViewColumn> columns;
  for (Column column = 0; column < headings.size(); ++column) {
    const std::string& heading = headings[column];
    const std::size_t end = std::min(heading.find("!!"), heading.size());
    const std::string kind = key_of(heading.substr(end));
    const int part = is_one_of(kind, {"", "estimate", "count", "number", "totalestimate"}) ? 1
                     : kind == "maleestimate"                                              ? 3
                     : kind == "femaleestimate"                                            ? 5
                                                                                           : 0;
    // A heading of one part is a place's in a census table, unless someone added the column.
    const bool is_of_place = !kind.empty() || state_named(name_parts(heading).back());
    if (part != 0 && is_of_place && column != view_labels(sheet))
      columns.push_back({column, heading.substr(0, end), part});
  }
  return columns;
}

bool is_view_header(const Header& header) {
  if (header.keys.size() < 2 || header.has({"Label (Grouping)"})) return header.keys.size() > 1;
  if (header.keys[0] != "label") return false;
  return is_one_of(header.keys[1], {"estimate", "count"}) || state_named(name_parts(header.labels[1]).back());
}

constexpr Layout census_view_layout{
    .product = census_tables_product,
    .stage = Stage::looked_up_areas,
    .recognises = is_view_header,
    .confirms = has_lines_of_view,
    .read = read_census_view,
};

}  // namespace popcast
