#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// The year in the Department of Agriculture's "Civilian_labor_force_2023".
std::optional<int> year_of_labor_force(std::string_view name) {
  constexpr std::string_view prefix = "civilianlaborforce";
  const std::string key = key_of(name);
  return key.starts_with(prefix) ? read_year(key.substr(prefix.size())) : std::nullopt;
}

bool is_bls_header(const Header& header) {
  return header.has({"LAUS Code", "State FIPS Code", "County FIPS Code", "Year", "Labor Force"});
}

/// The columns of a row that hold a year's labor force: one for each year, or one that another column names.
class LaborForceColumns {
 public:
  explicit LaborForceColumns(const Header& header)
      : attribute_(header.find({"Attribute"})),
        year_(is_bls_header(header) ? header.find({"Year"}) : std::nullopt) {
    if (attribute_ || year_) value_ = header.find({"Value", "Labor Force"});
    for (Column column = 0; column < header.labels.size(); ++column) {
      if (const auto year = year_of_labor_force(header.labels[column])) across_[column] = *year;
    }
  }

  bool may_hold_any() const { return value_ || !across_.empty(); }

  std::map<Column, int> of_row(const Sheet& rows) const {
    if (!value_) return across_;
    const auto year = year_ ? read_year(rows.text(year_)) : year_of_labor_force(rows.text(attribute_));
    return year ? std::map<Column, int>{{*value_, *year}} : across_;
  }

 private:
  std::optional<Column> attribute_;
  std::optional<Column> year_;
  std::optional<Column> value_;
  std::map<Column, int> across_;
};

bool is_labor_force_header(const Header& header) {
  return (is_bls_header(header) || header.find({"FIPS_Code", "FIPStxt"})) &&
         LaborForceColumns(header).may_hold_any();
}

bool starts_with_labor_force(Sheet rows) {
  constexpr int rows_of_one_area = 200;
  const LaborForceColumns columns(rows.header());
  for (int row = 0; row < rows_of_one_area && rows.next(); ++row) {
    if (!columns.of_row(rows).empty()) return true;
  }
  return false;
}

void read_labor_force(Reading& reading) {
  Sheet& sheet = reading.sheet;
  const LaborForceColumns columns(sheet.header());
  const Column code = sheet.need({"FIPS_Code", "FIPStxt", "State FIPS Code"});
  const auto county = sheet.find({"County FIPS Code"});
  const auto name = sheet.find({"Area_Name", "County Name/State Abbreviation"});
  int last = 0;
  for (Sheet rows = sheet.from_start(); rows.next();) {
    for (const auto& entry : columns.of_row(rows)) last = std::max(last, entry.second);
  }
  const std::string series = reading.list_series(labor_force_series(last));
  reading.description = concat("Labor force by county, from the Bureau of Labor Statistics, to ", last);
  reading.leave_out("Left out employment, unemployment and income.");
  while (sheet.next()) {
    if (sheet.is_sum_row(code)) {
      reading.skip(rows_of_sums);
      continue;
    }
    const auto fips =
        county ? zero_padded(sheet.code(code, 1, 99), 2) + zero_padded(sheet.code(*county, 1, 999), 3)
               : read_fips(sheet.text(code));
    if (!fips || fips->size() > 5) sheet.fail(code, "is not the FIPS code of a state or county. Correct it.");
    const auto area =
        reading.fips_area_by_any_name(*fips, fips->size() == 5 ? name_parts(sheet.text(name)).front() : "");
    if (!area) continue;
    for (const auto& [column, year] : columns.of_row(sheet))
      reading.add(*area, {Measure::labor_force, "", series, year}, Sex::both, {}, sheet.count(column),
                  column);
  }
  reading.skip_footnotes();
}

}  // namespace

/// The Local Area Unemployment Statistics' yearly means, as the Bureau or the Department of Agriculture has
/// them.
constexpr Layout labor_force_layout{
    .product = "the BLS labor force by county",
    .stage = Stage::coded_areas,
    .recognises = is_labor_force_header,
    .confirms = starts_with_labor_force,
    .read = read_labor_force,
};

}  // namespace popcast
