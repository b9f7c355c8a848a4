#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/area_names.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/row_sums.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// The header's two rows as one: "FIPS" over "County" is "FIPS County".
Header permits_header(const Sheet& sheet) {
  const std::vector<Header> above = sheet.rows_above();
  if (above.empty() || !above.back().has({"Survey"})) {
    throw Error(ErrorCode::bad_file, sheet.file(),
                ": the first of its two header rows is missing. Use the Building Permits Survey's file as it "
                "was downloaded.");
  }
  std::vector<std::string> names = sheet.header().labels;
  for (Column column = 0; column < std::min(names.size(), above.back().labels.size()); ++column)
    names[column] = concat(above.back().labels[column], " ", names[column]);
  return Header({names.begin(), names.end()});
}

class PermitsReader {
 public:
  explicit PermitsReader(Reading& reading) : reading_(reading), sheet_(reading.sheet), sums_(reading) {}

  void read() {
    reading_.description = concat("Census Building Permits Survey, ", office_   ? "places"
                                                                      : county_ ? "counties"
                                                                                : "states");
    while (sheet_.next()) {
      // The header's first row comes again where files were joined.
      if (key_of(sheet_.text(date_)) == "survey") continue;
      if (!is_digits(sheet_.text(state_))) {
        reading_.skip(rows_of_sums);
      } else if (const AreaCode state = zero_padded(sheet_.code(state_, 1, 99), 2);
                 !reading_.keeps_state(state)) {
        reading_.skip(rows_of_other_states);
      } else {
        read_row(state);
      }
    }
    sums_.finish();
    if (!unplaced_.empty()) {
      reading_.leave_out(concat("Left out the permits of offices that are no known ",
                                office_ ? "town" : "county", ": ", readable_text(unplaced_homes_), " homes. ",
                                largest_of(std::move(unplaced_)), ".",
                                office_ ? " Towns are known from their state's sub-est file." : ""));
    }
    reading_.skip_footnotes();
  }

 private:
  Column need(std::initializer_list<std::string_view> names) const {
    if (const auto column = header_.find(names)) return *column;
    throw Error(ErrorCode::bad_file, sheet_.file(), ": the header has no column \"", *names.begin(),
                "\". Use the Building Permits Survey's yearly file as it was downloaded.");
  }

  /// Yearly files have the year alone, or with 99 for its month.
  int year_of_row() const {
    const std::string_view date = sheet_.text(date_);
    if (date.size() != 6) return sheet_.code(date_, 1990, limits::last_year);
    const auto year = read_year(date.substr(0, 4));
    if (year && date.ends_with("99")) return *year;
    sheet_.fail(date_, "is a month. Download the yearly file, whose name ends in \"a.txt\".");
  }

  /// A village that is no town of its own counts toward the township that it is filed under.
  std::optional<AreaCode> town_of_row(const AreaCode& county) const {
    for (const std::optional<Column> column : {place_, division_}) {
      if (sheet_.text(column).empty()) continue;
      const std::string digits = zero_padded(sheet_.code(*column, 0, 99999), 5);
      if (reading_.shared.find_area(county + digits) != nullptr) return county + digits;
      const std::vector<AreaCode> elsewhere = names_.towns_coded(digits, county.substr(0, 2));
      if (elsewhere.size() == 1) return elsewhere.front();
    }
    return {};
  }

  void read_row(const AreaCode& state) {
    const int year = year_of_row();
    std::optional<double> homes = 0;
    for (const Column column : units_) {
      const auto count = sheet_.count(column);
      if (count && *count < 0) sheet_.fail(column, "is negative, which a count cannot be. Correct it.");
      homes = homes && count ? std::optional(*homes + *count) : std::nullopt;
    }
    std::optional<AreaCode> area = state;
    if (county_) area = state + zero_padded(sheet_.code(*county_, 0, 999), 3);
    if (office_) area = town_of_row(*area);
    if (!area || (county_ && !office_ && area->ends_with("000"))) {
      unplaced_homes_ += homes.value_or(0);
      unplaced_.push_back({homes.value_or(0), concat(quoted_value(sheet_.text(name_)), " (",
                                                     readable_text(homes.value_or(0)), ")")});
      return reading_.check_limit(unplaced_.size(), limits::records, "offices");
    }
    area = reading_.fips_area_by_any_name(*area, county_ ? sheet_.text(name_) : "");
    const RecordKey key{Measure::permits, "", reading_.list_series(permits_series(year)), year};
    sums_.add(*area, key, Sex::both, {}, office_ ? zero_padded(sheet_.code(*office_, 0, 999'999), 6) : "",
              homes, units_.front());
  }

  Reading& reading_;
  Sheet& sheet_;
  RowSums sums_;
  AreaNames names_{reading_.shared};
  Header header_ = permits_header(sheet_);
  Column date_ = need({"Survey Date"});
  Column state_ = need({"FIPS State", "State Code"});
  std::optional<Column> county_ = header_.find({"FIPS County", "County Code"});
  std::optional<Column> office_ = header_.find({"6-Digit ID"});
  std::optional<Column> place_ = header_.find({"FIPS Place Code"});
  std::optional<Column> division_ = header_.find({"FIPS MCD Code"});
  std::optional<Column> name_ = header_.find({"Place Name", "County Name", "State Name"});
  /// With the Bureau's estimates for months that an office did not report. The "rep" columns lack those.
  std::vector<Column> units_{need({"1-unit Units"}), need({"2-units Units"}), need({"3-4 units Units"}),
                             need({"5+ units Units"})};
  NamedSizes unplaced_;
  double unplaced_homes_ = 0;
};

bool is_permits_header(const Header& header) {
  return header.has({"Date", "Bldgs", "Units", "Value"});
}

void read_permits(Reading& reading) {
  PermitsReader(reading).read();
}

}  // namespace

constexpr Layout census_permits_layout{
    .product = "the Building Permits Survey",
    .stage = Stage::looked_up_areas,
    .recognises = is_permits_header,
    .read = read_permits,
};

}  // namespace popcast
