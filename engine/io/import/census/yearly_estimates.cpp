#include <algorithm>
#include <array>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/import/census/codes.hpp"
#include "popcast/io/import/census/geography.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/row_sums.hpp"
#include "popcast/io/import/table/header_rows.hpp"

namespace popcast {
namespace {

struct YearlyColumn {
  Column column = 0;
  Measure measure = Measure::population;
  int year = 0;
};

std::vector<YearlyColumn> yearly_columns(const Header& header) {
  constexpr std::array<std::pair<std::string_view, Measure>, 6> prefixes{{
      {"popestimate", Measure::population},
      {"popest", Measure::population},
      {"births", Measure::births},
      {"deaths", Measure::deaths},
      {"netmig", Measure::net_migration},
      {"gqestimates", Measure::group_quarters},
  }};
  std::vector<YearlyColumn> columns;
  for (Column column = 0; column < header.keys.size(); ++column) {
    std::string_view key = header.keys[column];
    if (key.ends_with("civ")) key.remove_suffix(3);
    for (const auto& [prefix, measure] : prefixes) {
      if (!key.starts_with(prefix) || key.size() != prefix.size() + 4) continue;
      if (const auto year = read_year(key.substr(prefix.size()))) columns.push_back({column, measure, *year});
    }
  }
  return columns;
}

// The Bureau's summary levels.
constexpr int nation_level = 10;
constexpr int state_level = 40;
constexpr int county_level = 50;
constexpr int civil_division_level = 61;
constexpr int place_in_county_level = 157;
constexpr int whole_place_level = 162;
constexpr int balance_of_county = 99990;

class YearlyReader {
 public:
  explicit YearlyReader(Reading& reading) : reading_(reading), sheet_(reading.sheet), races_(reading) {}

  void read() {
    const Series series = settle_series();
    describe(series);
    reading_.list_series(series);
    scan_rows();
    while (sheet_.next()) {
      if (sheet_.is_sum_row(state_.value_or(sex_.value_or(0)))) {
        reading_.skip(rows_of_sums);
      } else if ((origin_ && sheet_.code(*origin_, 0, 2) != 0) ||
                 (race_ && has_race_0_ && sheet_.code(*race_, 0, 99) != 0)) {
        reading_.skip(rows_of_one_group);
      } else if (const auto area = area_of_row()) {
        read_row(*area, series.id);
      }
    }
    races_.finish();
    name_missing_towns();
    reading_.skip_footnotes();
  }

 private:
  /// The columns name their years. Only the file's name can tell that later ones were cut off.
  Series settle_series() {
    int last = 0;
    for (const YearlyColumn& column : columns_) last = std::max(last, column.year);
    int census = (last - 1) / 10 * 10;
    for (const int year : {last / 10 * 10, census}) {
      if (sheet_.header().find({concat("ESTIMATESBASE", year), concat("ESTBASE", year, "_CIV")}))
        census = year;
    }
    const std::size_t before = columns_.size();
    std::erase_if(columns_, [&](const YearlyColumn& column) {
      return column.year == census && column.measure != Measure::population &&
             column.measure != Measure::group_quarters;
    });
    if (columns_.size() < before) {
      reading_.leave_out(concat("Left out the births, deaths and migration of ", census,
                                ", which cover only April to June."));
    }
    const std::string name = reading_.base_name();
    if (name.find("0int") != std::string::npos ||
        (sheet_.header().has({concat("CENSUS", census + 10, "POP")}) &&
         !sheet_.header().has({concat("CENSUS", census, "POP")}))) {
      return census_intercensal_series(census + 10);
    }
    const int named = year_after(name, {"est"}).value_or(last);
    const int vintage = std::max(named > last && named <= census + 10 ? named : last, census + 1);
    const auto& keys = sheet_.header().keys;
    const bool is_civilian =
        std::any_of(keys.begin(), keys.end(), [](const std::string& key) { return key.ends_with("civ"); });
    return is_civilian ? census_civilian_series(vintage) : census_series(vintage);
  }

  void describe(const Series& series) {
    const bool has_components = std::any_of(columns_.begin(), columns_.end(), [](const YearlyColumn& column) {
      return column.measure == Measure::births;
    });
    reading_.description =
        concat("Census ",
               place_ || civil_division_ ? "town"
               : county_                 ? "county"
               : state_                  ? "state"
                                         : "national",
               age_ || age_group_ ? " estimates by age and sex"
               : has_components   ? " totals and components of change"
                                  : " totals",
               series == census_civilian_series(series.vintage) ? " (civilians only)" : "",
               series.base_year == series.vintage ? ", intercensal to " : ", Vintage ", series.vintage);
  }

  void scan_rows() {
    if (!race_ && !civil_division_ && !place_) return;
    bool has_race_6 = false;
    for (Sheet rows = sheet_.from_start(); rows.next();) {
      if (rows.is_sum_row(state_.value_or(0))) continue;
      has_race_0_ = has_race_0_ || (race_ && rows.code(*race_, 0, 99) == 0);
      has_race_6 = has_race_6 || (race_ && rows.code(*race_, 0, 99) == 6);
      const int level = state_ && (place_ || civil_division_) ? level_of(rows) : 0;
      if (level != civil_division_level && level != place_in_county_level) continue;
      states_with_towns_.insert(county_of(rows).substr(0, 2));
      if (level == civil_division_level) counties_with_divisions_.insert(county_of(rows));
    }
    if (!race_ || has_race_0_ || has_race_6) return;
    throw Error(ErrorCode::bad_file, sheet_.file(),
                ": its races are \"alone or in combination\" or incomplete, so they do ",
                "not add up to everyone. Use the file with six race groups (alldata6).");
  }

  int level_of(const Sheet& rows) const {
    if (level_) return rows.code(*level_, 0, 999);
    if (place_ || civil_division_) rows.need({"SUMLEV"});
    if (county_ && census_county(rows, *county_, state_ ? rows.code(*state_, 0, 99) : 0) != 0)
      return county_level;
    return state_ && rows.code(*state_, 0, 99) != 0 ? state_level : nation_level;
  }

  AreaCode county_of(const Sheet& rows) const {
    const int state = rows.code(rows.need({"STATE"}), 1, 99);
    const Column column = county_ ? *county_ : rows.need({"COUNTY"});
    const int county = census_county(rows, column, state);
    return zero_padded(state, 2) + zero_padded(county != 0 ? county : rows.code(column, 1, 999), 3);
  }

  std::string town_digits(std::optional<Column> column, std::string_view name) const {
    return zero_padded(sheet_.code(column ? *column : sheet_.need({name}), 0, 99999), 5);
  }

  std::optional<double> latest_people() const {
    const YearlyColumn* latest = nullptr;
    for (const YearlyColumn& column : columns_) {
      if (column.measure == Measure::population && (latest == nullptr || column.year > latest->year))
        latest = &column;
    }
    return sheet_.count(latest->column);
  }

  std::optional<AreaCode> area_of_row() {
    const int level = level_of(sheet_);
    if (level == nation_level) return reading_.fips_area(nation_code, "");
    const AreaCode state =
        zero_padded(sheet_.code(sheet_.need({"STATE"}), level < state_level ? 0 : 1, 99), 2);
    if (level == state_level) return reading_.fips_area(state, sheet_.text(name_));
    if (level == county_level) {
      auto county = reading_.fips_area(county_of(sheet_), sheet_.text(name_));
      if (county && states_with_towns_.contains(state)) accounts_[*county].first = latest_people();
      return county;
    }
    // Towns are minor civil divisions. In a county that has none, they are the parts of places in it.
    if (level == civil_division_level) return town_of_row(town_digits(civil_division_, "COUSUB"));
    if (level == place_in_county_level && place_ && !counties_with_divisions_.contains(county_of(sheet_)))
      return town_of_row(town_digits(place_, "PLACE"));
    if (level == whole_place_level && place_ && !states_with_towns_.contains(state))
      return whole_place_of_row(state);
    reading_.skip("rows for other kinds of area, whose people are counted in other rows");
    return {};
  }

  std::optional<AreaCode> town_of_row(const std::string& digits) {
    const AreaCode county = county_of(sheet_);
    if (!reading_.keeps_state(county.substr(0, 2))) return reading_.fips_area(county, "");
    accounts_[county].second += latest_people().value_or(0);
    if (digits == concat(balance_of_county)) {
      reading_.skip("rows for the balance of a county, whose people stay in the rest of that county");
    } else if (is_undefined_subdivision(county + digits)) {
      reading_.leave_out_place(sheet_.text(name_), latest_people(), places_not_defined);
    } else {
      return reading_.fips_area(county + digits, sheet_.text(name_));
    }
    return {};
  }

  /// A file of whole places names no counties, so it can only add to towns that are known.
  std::optional<AreaCode> whole_place_of_row(const AreaCode& state) {
    if (!places_) places_.emplace(reading_);
    const Placement placed = places_->place({Geography::Kind::place, state + town_digits(place_, "PLACE")});
    if (!placed.reason.empty()) reading_.leave_out_place(sheet_.text(name_), latest_people(), placed.reason);
    return placed.area.empty() ? std::nullopt : std::optional(placed.area);
  }

  void name_missing_towns() {
    for (const auto& [county, account] : accounts_) {
      const auto& [people, in_towns] = account;
      // A county with no town at all has no rows for them, nor for its balance.
      if (!people || in_towns == 0 || *people - in_towns < 1) continue;
      reading_.leave_out_place(rest_of(*reading_.shared.find_area(county)).name, *people - in_towns,
                               "that have no row, though their county's total counts them");
    }
  }

  AgeRange ages_of_row() const {
    if (age_) return census_single_age(sheet_, *age_, state_ ? 85 : 100);
    const int group = age_group_ ? sheet_.code(*age_group_, 0, 18) : 0;
    return group == 0 ? AgeRange{} : five_year_group(group);
  }

  void read_row(const AreaCode& area, const std::string& series) {
    const Sex sex = sex_ ? census_sex(sheet_, *sex_) : Sex::both;
    const AgeRange ages = ages_of_row();
    RecordKey key{Measure::population, "", series, 0};
    for (const auto& [column, measure, year] : columns_) {
      key.measure = measure;
      key.year = year;
      if (race_ && !has_race_0_) {
        races_.add(area, key, sex, ages, concat(sheet_.code(*race_, 1, 6)), sheet_.count(column), column);
      } else {
        reading_.add(area, key, sex, ages, sheet_.count(column), column);
      }
    }
  }

  Reading& reading_;
  Sheet& sheet_;
  RowSums races_;
  std::vector<YearlyColumn> columns_ = yearly_columns(sheet_.header());
  std::optional<Column> level_ = sheet_.find({"SUMLEV"});
  std::optional<Column> state_ = sheet_.find({"STATE"});
  std::optional<Column> county_ = sheet_.find({"COUNTY"});
  std::optional<Column> place_ = sheet_.find({"PLACE"});
  std::optional<Column> civil_division_ = sheet_.find({"COUSUB"});
  std::optional<Column> name_ = sheet_.find({"CTYNAME", "NAME"});
  std::optional<Column> sex_ = sheet_.find({"SEX"});
  std::optional<Column> age_ = sheet_.find({"AGE"});
  std::optional<Column> age_group_ = sheet_.find({"AGEGRP"});
  std::optional<Column> race_ = sheet_.find({"RACE"});
  std::optional<Column> origin_ = sheet_.find({"ORIGIN"});
  bool has_race_0_ = false;
  std::set<AreaCode> states_with_towns_;
  std::set<AreaCode> counties_with_divisions_;
  std::optional<CensusPlaces> places_;
  /// In the last year, each county's people and how many of them the rows for its towns account for.
  std::map<AreaCode, std::pair<std::optional<double>, double>> accounts_;
};

bool is_census_yearly_header(const Header& header) {
  // Only the national file has no codes for areas.
  const bool is_national = header.has({"SEX", "AGE"}) && !has_place_column(header);
  if (!header.has({"STATE"}) && !is_national) return false;
  const auto columns = yearly_columns(header);
  return std::any_of(columns.begin(), columns.end(),
                     [](const YearlyColumn& column) { return column.measure == Measure::population; });
}

void read_census_yearly(Reading& reading) {
  YearlyReader(reading).read();
}

}  // namespace

/// A column for each year.
constexpr Layout census_yearly_layout{
    .product = "Census yearly estimates (co-est, sub-est, nc-est, sc-est)",
    .stage = Stage::census_areas,
    .recognises = is_census_yearly_header,
    .confirms = starts_with_place_codes,
    .read = read_census_yearly,
};

}  // namespace popcast
