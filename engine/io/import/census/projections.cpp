#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/census/codes.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/table/header_rows.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

constexpr AgeGrid projected_ages{5, 100};

Series projection_series_of(const Reading& reading, Column year) {
  int first = limits::last_year;
  for (Sheet rows = reading.sheet.from_start(); rows.next();) {
    first = std::min(first, rows.code(year, limits::first_year, limits::last_year));
  }
  const std::string name = reading.base_name();
  auto release = year_after(name, {"np"});
  // Each release starts in a year of its own.
  for (const auto& [starts, released] : {std::pair(2012, 2012), {2014, 2014}, {2016, 2017}, {2022, 2023}}) {
    if (!release && first == starts) release = released;
  }
  std::string_view variant;
  for (const std::string_view known : projection_variants) {
    if (name.find(concat("_", known)) != std::string::npos) variant = known;
  }
  return census_projection_series(
      reading.vintage(release, "the year in which these projections were released"), variant);
}

bool is_census_projections_header(const Header& header) {
  return header.has({"SEX", "YEAR", "POP_0", "POP_1"}) && !has_place_column(header);
}

void read_census_projections(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const Column sex = sheet.need({"SEX"});
  const Column year = sheet.need({"YEAR"});
  const std::vector<std::optional<Column>> subgroups{sheet.find({"ORIGIN"}), sheet.find({"RACE"}),
                                                     sheet.find({"RACE_HISP"}), sheet.find({"NATIVITY"})};
  std::vector<Column> by_age;
  for (int age = 0; age <= projected_ages.open_age; ++age)
    by_age.push_back(sheet.need({concat("POP_", age)}));

  const Series series = projection_series_of(reading, year);
  reading.description = concat("Census national projections of ", series.vintage);
  reading.list_series(series);
  while (sheet.next()) {
    const auto is_subgroup = [&](std::optional<Column> column) {
      return column && sheet.code(*column, 0, 99) != 0;
    };
    if (std::any_of(subgroups.begin(), subgroups.end(), is_subgroup) || census_sex(sheet, sex) == Sex::both) {
      reading.skip("rows for one race or origin, or for both sexes");
      continue;
    }
    reading.fips_area(nation_code, "");
    const RecordKey key{Measure::projection, "", series.id,
                        sheet.code(year, limits::first_year, limits::last_year)};
    for (int index = 0; index < projected_ages.size(); ++index) {
      const AgeRange ages = projected_ages.range(index);
      double sum = 0;
      for (int age = ages.first; age <= std::min(ages.last, projected_ages.open_age); ++age) {
        const double count = sheet.count(by_age[age]).value_or(-1);
        if (count < 0) sheet.fail(by_age[age], "is not a count of people. Download the file again.");
        sum += count;
      }
      reading.add(nation_code, key, census_sex(sheet, sex), ages, sum, by_age[ages.first]);
    }
  }
  reading.skip_footnotes();
}

}  // namespace

constexpr Layout census_projections_layout{
    .product = "Census national projections",
    .stage = Stage::census_areas,
    .recognises = is_census_projections_header,
    .read = read_census_projections,
};

}  // namespace popcast
