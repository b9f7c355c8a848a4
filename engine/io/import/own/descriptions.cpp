#include "popcast/io/import/own/descriptions.hpp"

#include "popcast/dataset/overlay.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {

RowDescriptions::RowDescriptions(const AnyTable& table)
    : reading_(table.reading),
      sheet_(table.reading.sheet),
      series_(table.description("series")),
      vintage_(table.description("vintage")),
      base_year_(table.description("base_year")),
      pooled_(table.description("years_pooled")),
      estimated_(table.description("estimated")),
      source_(table.description("source")),
      longitude_(table.description("longitude")),
      latitude_(table.description("latitude")),
      title_(table.description("title")),
      kind_(table.description("kind")),
      other_counties_(table.description("other_counties")) {}

std::string_view RowDescriptions::words(std::optional<Column> column) const {
  return unguarded(sheet_.text(column));
}

double RowDescriptions::degrees(Column column, double most) const {
  const auto [with_point, with_comma] = read_number(sheet_.text(column));
  for (const auto& value : {with_point, with_comma}) {
    if (value && std::abs(*value) <= most) return *value;
  }
  sheet_.fail(column, concat("is not in degrees from ", -most, " to ", most, ". Correct it."));
}

std::vector<AreaCode> RowDescriptions::other_counties_of(const Area& town) const {
  if (town.level != Level::town)
    sheet_.fail(*other_counties_, "is given for an area that is not a town. Leave it empty.");
  std::vector<AreaCode> counties;
  for (std::string_view rest = words(other_counties_); !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find_first_of(" ,;"));
    rest.remove_prefix(std::min(rest.size(), word.size() + 1));
    if (word.empty()) continue;
    // A town of the user's own coding may lie in counties of that coding.
    const bool needs_fips = area_from_fips(town.parent).has_value();
    const AreaCode county = needs_fips ? read_fips(word).value_or("") : AreaCode(word);
    if ((needs_fips && county.size() != 5) || county == town.parent) {
      sheet_.fail(*other_counties_,
                  "is not a list of the town's other counties. Write their codes like 37037 37063.");
    }
    counties.push_back(county);
  }
  return counties;
}

void RowDescriptions::describe_area(const AreaCode& code) {
  if (!words(title_).empty()) reading_.described().title = words(title_);
  Area& area = reading_.described().areas.at(code);
  if (!words(kind_).empty()) area.kind = lower_case(words(kind_));
  if (!words(other_counties_).empty()) area.other_counties = other_counties_of(area);
  if (words(latitude_).empty() && words(longitude_).empty()) return;
  area.centre = Location{degrees(sheet_.need({"latitude"}), 90), degrees(sheet_.need({"longitude"}), 180)};
}

void RowDescriptions::describe_number(int& known, int unset, std::optional<Column> column, int least,
                                      int most) const {
  if (sheet_.text(column).empty()) return;
  const int given = sheet_.code(*column, least, most);
  if (known != unset && given != known) {
    sheet_.fail(*column,
                concat("differs from the ", known, " that an earlier row gives this series. Correct it, or ",
                       "give the row another series."));
  }
  known = given;
}

std::string RowDescriptions::series_of_row() {
  std::string id = lower_case(words(series_));
  if (id.empty()) {
    const int pooled = sheet_.text(pooled_).empty() ? 1 : sheet_.code(*pooled_, 1, limits::years_pooled);
    Series own = own_series(pooled);
    // In an exported table, the credit belongs to the series that was taken off the row.
    if (!series_ && !vintage_ && !words(source_).empty()) own.source = words(source_);
    id = reading_.list_series(own);
    describe_rule(reading_.described().series.at(id));
    return id;
  }
  Series& series = reading_.described().series[id];
  series.id = id;
  describe_number(series.vintage, 0, vintage_, 0, limits::last_year);
  describe_number(series.base_year, 0, base_year_, 0, limits::last_year);
  describe_number(series.years_pooled, 1, pooled_, 1, limits::years_pooled);
  if (series.source.empty()) series.source = words(source_);
  describe_rule(series);
  return id;
}

void RowDescriptions::describe_rule(Series& series) const {
  const std::string mark = lower_case(words(estimated_));
  if ((series.estimated.empty() || series.estimated == stand_in_mark) &&
      !is_one_of(mark, {"", "-", "no", "false", "0"})) {
    series.estimated = is_one_of(mark, {stand_in_mark, "true", "1"}) ? stand_in_mark : words(estimated_);
  }
}

}  // namespace popcast
