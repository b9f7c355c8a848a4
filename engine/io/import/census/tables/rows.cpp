#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/census/tables/figures.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

bool has_table_variables(const Header& header) {
  return std::any_of(header.labels.begin(), header.labels.end(),
                     [](const std::string& label) { return read_table_variable(label).has_value(); });
}

bool is_factfinder_header(const Header& header) {
  return header.has({"GEO.id", "GEO.id2", "GEO.display-label"});
}

/// What is left of a download when its first row is deleted.
bool is_header_of_labels(const Header& header) {
  const auto is_path = [](const std::string& label) {
    return label.find("!!") != std::string::npos || label.find("; ") != std::string::npos;
  };
  return (header.has({"Geographic Area Name"}) || header.has({"Id", "Id2"})) &&
         std::any_of(header.labels.begin(), header.labels.end(), is_path);
}

bool is_census_table_header(const Header& header) {
  return GeographyColumns::are_in(header) &&
         (has_table_variables(header) || is_factfinder_header(header) || is_header_of_labels(header));
}

/// For columns that do not name their table. A race's table has the same labels as everyone's, so only the
/// profiles can be known by theirs.
std::string unnamed_table(const Reading& reading, const std::vector<std::string>& labels) {
  std::string table = table_in_name(reading.base_name());
  for (const std::string& label : labels) {
    if (!table.empty() || label.find("SEX AND AGE") == std::string::npos) continue;
    table = label.find("Estimate") != std::string::npos ? "DP05" : "DP1";
  }
  if (!table.empty()) return table;
  throw Error(
      ErrorCode::bad_file, reading.sheet.file(),
      ": neither its header nor its name tells which of the Census Bureau's tables this is. Put the table's "
      "id in the file's name, as in P12.csv. For yearly estimates, download the cc-est and co-est files.");
}

std::optional<int> year_of_table_row(const Sheet& sheet, std::optional<Column> column) {
  if (sheet.text(column).empty()) return {};
  return sheet.code(*column, limits::first_year, limits::last_year);
}

/// The field of each column that is of use.
std::map<Column, std::size_t> fields_of_columns(const Reading& reading, TableFigures& figures) {
  const Header& header = reading.sheet.header();
  std::vector<std::string> labels(header.labels.size());
  if (is_header_of_labels(header)) labels = header.labels;
  Sheet rows = reading.sheet.from_start();
  if (rows.next() && GeographyColumns(rows).is_row_of_labels()) {
    for (Column column = 0; column < labels.size(); ++column) labels[column] = rows.text(column);
  }
  const std::string table = has_table_variables(header) ? "" : unnamed_table(reading, labels);
  std::map<Column, std::size_t> fields;
  for (Column column = 0; column < labels.size(); ++column) {
    const auto variable = table.empty()
                              ? read_table_variable(header.labels[column])
                              : TableVariable{table, 1, factfinder_line(header.labels[column]).value_or(0)};
    if (const auto field = variable ? figures.add_field(*variable, labels[column]) : std::nullopt)
      fields[column] = *field;
  }
  return fields;
}

void read_census_table(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const GeographyColumns geography(sheet);
  const auto year = sheet.find({"year"});
  TableFigures figures(reading);
  CensusPlaces places(reading);
  const auto fields = fields_of_columns(reading, figures);
  while (!fields.empty() && sheet.next()) {
    if (geography.is_row_of_labels()) continue;
    if (geography.is_sum_row() || geography.is_of_one_group()) {
      reading.skip(geography.is_sum_row() ? rows_of_sums : rows_of_one_group);
      continue;
    }
    Geography area = geography.of_row();
    const Placement placement = places.place(area);
    if (placement.is_of_other_state()) continue;
    const std::size_t place =
        figures.add_place(placement, std::move(area.name), year_of_table_row(sheet, year));
    for (const auto& [column, field] : fields) figures.set(place, field, column);
  }
  figures.finish();
}

bool is_tidy_table_header(const Header& header) {
  return header.has({"GEOID", "variable"}) && header.find({"estimate", "value"});
}

bool starts_with_table_variable(Sheet rows) {
  return rows.next() && read_table_variable(rows.text(rows.header().find({"variable"})));
}

void read_tidy_table(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const GeographyColumns geography(sheet);
  const Column name = sheet.need({"variable"});
  const Column count = sheet.need({"estimate", "value"});
  const auto year = sheet.find({"year"});
  TableFigures figures(reading);
  CensusPlaces places(reading);
  std::map<std::string, std::optional<std::size_t>> fields;
  std::map<std::tuple<AreaCode, std::string, std::optional<int>>, std::size_t> numbers;
  while (sheet.next()) {
    const auto variable = read_table_variable(sheet.text(name));
    if (!variable) {
      reading.skip(geography.is_sum_row() ? rows_of_sums
                                          : "rows whose variable is not the Bureau's code for a count");
      continue;
    }
    const auto [field, is_new] =
        fields.try_emplace(concat(variable->table, "/", variable->part, "/", variable->line));
    if (is_new) field->second = figures.add_field(*variable, "");
    reading.check_limit(fields.size(), limits::columns, "variables");
    if (!field->second) continue;
    const Geography area = geography.of_row();
    const std::tuple key(area.code, area.kind == Geography::Kind::other ? area.name : "",
                         year_of_table_row(sheet, year));
    auto number = numbers.find(key);
    if (number == numbers.end()) {
      const Placement placement = places.place(area);
      if (placement.is_of_other_state()) continue;
      number = numbers.emplace(key, figures.add_place(placement, area.name, std::get<2>(key))).first;
    }
    figures.set(number->second, *field->second, count);
  }
  figures.finish();
}

}  // namespace

/// A row for each place and a column for each variable: data.census.gov's ZIP, FactFinder's files, the API's
/// answer and tidycensus's wide output.
constexpr Layout census_table_layout{
    .product = census_tables_product,
    .stage = Stage::coded_areas,
    .recognises = is_census_table_header,
    .read = read_census_table,
};

/// tidycensus's usual output: a row for each place and variable.
constexpr Layout census_tidy_table_layout{
    .product = census_tables_product,
    .stage = Stage::coded_areas,
    .recognises = is_tidy_table_header,
    .confirms = starts_with_table_variable,
    .read = read_tidy_table,
};

}  // namespace popcast
