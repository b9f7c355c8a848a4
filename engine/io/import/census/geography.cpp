#include "popcast/io/import/census/geography.hpp"

#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/census/codes.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

using GeographyKind = Geography::Kind;

const std::initializer_list<std::string_view> geography_id_columns{"GEO_ID", "ucgid", "geocode", "Geography",
                                                                   "id"};

bool is_other_level_column(std::string_view key) {
  return is_one_of(key,
                   {"tract", "blockgroup", "block", "region", "division", "consolidatedcity", "urbanarea",
                    "publicusemicrodataarea", "zipcodetabulationarea", "congressionaldistrict"}) ||
         key.starts_with("schooldistrict") || key.starts_with("statelegislative") ||
         key.find("statisticalarea") != std::string_view::npos;
}

/// A bare code does not say what it is of: a county, a ZIP code and a metropolitan area all have five digits.
bool names_other_kind(std::string_view name) {
  const std::string key = key_of(name);
  const auto has = [&](std::string_view word) { return key.find(word) != std::string::npos; };
  const std::initializer_list<std::string_view> words{
      "censustract",        "blockgroup",    "zcta",           "metroarea",        "microarea",
      "schooldistrict",     "housedistrict", "senatedistrict", "assemblydistrict", "congressionaldistrict",
      "legislativedistrict"};
  return std::any_of(words.begin(), words.end(), has) || name.find(" PUMA") != std::string_view::npos ||
         name.ends_with(" CSA");
}

/// "0500000US23021": the summary level, a part such as the urban one, and the code.
Geography from_long_id(std::string_view id) {
  const std::string_view level = id.substr(0, 7);
  const AreaCode code(id.substr(9));
  if (level == "0100000") return {GeographyKind::coded, nation_code};
  for (const auto& [known, digits] : {std::pair("0400000", 2U), {"0500000", 5U}, {"0600000", 10U}}) {
    if (level == known && code.size() == digits) return {GeographyKind::coded, code};
  }
  if (level == "1600000" && code.size() == 7) return {GeographyKind::place, code};
  if (level == "1550000" && code.size() == 10)
    return {GeographyKind::place, code.substr(0, 2) + code.substr(7) + code.substr(2, 5)};
  const bool is_in_one_state = is_one_of(level.substr(0, 3), {"100", "140", "150", "500", "795", "970"});
  return {GeographyKind::other, is_in_one_state ? code.substr(0, 2) : ""};
}

/// tidycensus's GEOID, with or without its leading zero.
Geography from_digits(std::string_view digits, std::string_view name) {
  const auto named_state = state_named(name_parts(name).back());
  if (named_state == nation_code) return {GeographyKind::coded, nation_code};
  const bool lost_zero = digits.size() == 1 || digits.size() == 4 || digits.size() == 6 || digits.size() == 9;
  const AreaCode code = concat(lost_zero ? "0" : "", digits);
  const bool is_in_named_state =
      named_state ? code.starts_with(*named_state) : code.size() > 2 || name.empty();
  if (names_other_kind(name) || !is_in_named_state) return {GeographyKind::other, named_state.value_or("")};
  if (code.size() == 7) return {GeographyKind::place, code};
  if (code.size() == 2 || code.size() == 5 || code.size() == 10)
    return {GeographyKind::coded, *read_fips(code)};
  return {GeographyKind::other, named_state.value_or("")};
}

}  // namespace

std::string_view short_name_of(const Geography& geography) {
  const bool is_named = geography.code.size() > 2 && !read_fips(geography.name);
  return is_named ? name_parts(geography.name).front() : "";
}

GeographyColumns::GeographyColumns(const Sheet& sheet)
    : sheet_(sheet),
      // A table may have both GEO_ID and GEOID, which differ only in their spelling.
      id_(sheet.header().find(geography_id_columns)),
      name_(sheet.header().find(
          {"NAME", "GEONAME", "geocode_desc", "GEO.display-label", "Geographic Area Name"})),
      state_(sheet.find({"state"})),
      county_(sheet.find({"county", "county (or part)"})),
      subdivision_(sheet.find({"county subdivision", "COUSUB"})),
      place_(sheet.find({"place"})),
      group_(sheet.header().find({"POPGROUP", "POPGROUP.id"})),
      has_other_level_(
          std::any_of(sheet.header().keys.begin(), sheet.header().keys.end(), is_other_level_column)) {
  // A column named "id" beside a state's is only a row number.
  if (id_ && state_ && sheet.header().keys[*id_] == "id") id_.reset();
}

bool GeographyColumns::are_in(const Header& header) {
  return header.find(geography_id_columns) || header.find({"state", "us"}) ||
         (header.has({"NAME"}) && std::any_of(header.keys.begin(), header.keys.end(), is_other_level_column));
}

bool GeographyColumns::is_row_of_labels() const {
  return is_one_of(key_of(sheet_.text(id_)), {"id", "geography"}) ||
         is_one_of(key_of(sheet_.text(name_)), {"geography", "geographicareaname"});
}

bool GeographyColumns::is_of_one_group() const {
  return group_ && read_whole_number(sheet_.text(group_)) != 1;
}

Geography GeographyColumns::of_row() const {
  const std::string_view name = sheet_.text(name_);
  std::string_view id = sheet_.text(id_);
  if (id_ && !id.empty() && id == last_id_ && name == last_.name) return last_;
  last_id_ = id;
  if (id.starts_with('\'')) id.remove_prefix(1);
  const bool is_long = id.size() >= 9 && lower_case(id.substr(7, 2)) == "us";
  const auto number = is_long || is_digits(id) ? std::nullopt : read_fips(id);
  if (id_ && !is_long && !is_digits(id) && !number)
    sheet_.fail(*id_, "is not the Census Bureau's code for an area. Use the file as it was downloaded.");
  Geography geography = !id_      ? from_levels()
                        : is_long ? from_long_id(id)
                                  : from_digits(number ? *number : id, name);
  geography.name = name.empty() ? (id_ ? std::string(id) : geography.code) : std::string(name);
  return last_ = std::move(geography);
}

Geography GeographyColumns::from_levels() const {
  if (!state_ && !has_other_level_ && !sheet_.header().has({"us"})) sheet_.need({"state"});
  if (!state_) return {has_other_level_ ? GeographyKind::other : GeographyKind::coded, nation_code};
  const int state = sheet_.code(*state_, 1, 99);
  AreaCode code = zero_padded(state, 2);
  if (has_other_level_) return {GeographyKind::other, code};
  if (place_ && subdivision_) return {GeographyKind::other, code};
  const int county = county_ ? census_county(sheet_, *county_, state) : 0;
  if (county != 0) code += zero_padded(county, 3);
  if (place_) return {GeographyKind::place, code + zero_padded(sheet_.code(*place_, 1, 99999), 5)};
  if (county != 0 && subdivision_) code += zero_padded(sheet_.code(*subdivision_, 0, 99999), 5);
  return {GeographyKind::coded, code};
}

CensusPlaces::CensusPlaces(Reading& reading) : reading_(reading), names_(reading.shared) {
  for (const auto& [code, area] : reading.shared.base.areas) {
    if (area.level == Level::town) known_towns_.push_back(code);
  }
  // Of this import's files, only the yearly estimates say which areas are governments.
  for (const auto& [code, records] : reading.shared.agencies.records) {
    const auto is_estimate = [](const auto& record) { return record.first.series.starts_with("census-v"); };
    if (code.size() == 10 && std::any_of(records.begin(), records.end(), is_estimate))
      known_towns_.push_back(code);
  }
}

Placement CensusPlaces::place(const Geography& geography) {
  if (geography != last_.first || last_.second.is_of_other_state())
    last_ = {geography, place_anew(geography)};
  return last_.second;
}

Placement CensusPlaces::place_anew(const Geography& geography) {
  const AreaCode state = geography.code.substr(0, 2);
  if (!state.empty() && !reading_.keeps_state(state)) {
    reading_.skip(rows_of_other_states);
    return {};
  }
  if (geography.kind == GeographyKind::other) {
    return {
        "",
        "that are not states, counties, county subdivisions or cities (download the table for one of those)"};
  }
  if (geography.kind == GeographyKind::place) return place_city(geography.code);
  if (geography.code.size() == 10) return place_subdivision(geography);
  return {reading_.fips_area_by_any_name(geography.code, short_name_of(geography)).value_or("")};
}

Placement CensusPlaces::place_city(const AreaCode& code) {
  const bool is_part = code.size() == 10;
  const std::vector<AreaCode> towns =
      names_.towns_coded(code.substr(code.size() - 5), code.substr(0, is_part ? 5 : 2));
  if (towns.empty()) {
    return {"",
            "that are none of the known towns (a village or CDP counts in the town around it; for a new "
            "state, import its sub-est file too)"};
  }
  if (towns.size() > 1)
    return {"",
            "that lie in several counties (download the table for county subdivisions, or for places' parts "
            "by county)"};
  if (is_part && !reading_.shared.find_area(towns.front())->other_counties.empty())
    return {"", "that are parts of a city that the loaded data have whole (download the table for places)"};
  return {reading_.fips_area(towns.front(), "").value_or("")};
}

/// A county's towns may be its cities, which its subdivisions would count again, or a later map of it. So
/// subdivisions are added only where they include every known town, and where there is none, only if the
/// state's towns are not settled either.
void CensusPlaces::find_settled_areas() {
  std::set<AreaCode> listed;
  Sheet rows = reading_.sheet.from_start();
  for (const GeographyColumns columns(rows); rows.next();) {
    if (columns.is_row_of_labels() || columns.is_sum_row()) continue;
    if (const Geography row = columns.of_row(); row.kind == GeographyKind::coded) listed.insert(row.code);
    reading_.check_limit(listed.size(), limits::areas, "areas");
  }
  std::map<AreaCode, bool>& settled = settled_.emplace();
  for (const AreaCode& town : known_towns_) settled[town.substr(0, 5)] |= !listed.contains(town);
  std::map<AreaCode, int> balance;
  for (const auto& [county, is_settled] : settled) balance[county.substr(0, 2)] += is_settled ? 1 : -1;
  constexpr int fewest_counties = 3;
  for (const auto& [state, more_settled] : balance) settled[state] = more_settled >= fewest_counties;
}

bool CensusPlaces::has_room_for_towns(const AreaCode& county) {
  if (!settled_) find_settled_areas();
  return !(*settled_)[settled_->contains(county) ? county : county.substr(0, 2)];
}

Placement CensusPlaces::place_subdivision(const Geography& geography) {
  const AreaCode county = geography.code.substr(0, 5);
  if (is_undefined_subdivision(geography.code)) return {"", places_not_defined};
  if (reading_.shared.find_area(geography.code) == nullptr && !has_room_for_towns(county)) {
    return {
        "",
        "whose codes are none of their county's known towns (they may have been dissolved or recoded, or the "
        "known towns may be cities: then download the table for places)"};
  }
  const auto parts = name_parts(geography.name);
  if (parts.size() == 3) reading_.fips_area_by_any_name(county, parts[1]);
  return {reading_.fips_area_by_any_name(geography.code, short_name_of(geography)).value_or("")};
}

Placement CensusPlaces::place_by_name(std::string_view name) {
  const auto state = state_named(name_parts(name).back());
  if (state && !reading_.keeps_state(*state)) return place({GeographyKind::other, *state});
  const auto code = names_.find_in_full(name);
  if (!code || !is_digits(*code))
    return {"", "whose names match no single known area (the table's ZIP download has their codes)"};
  return {reading_.fips_area(*code, "").value_or("")};
}

}  // namespace popcast
