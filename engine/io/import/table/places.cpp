#include "popcast/io/import/table/places.hpp"

#include <algorithm>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

using PlaceKind = RowPlace::Kind;

bool has_a_code(const TableColumn& column) {
  return std::any_of(column.values.begin(), column.values.end(), is_digits);
}

/// The number that a field holds, if it has at most `digits` of them.
std::optional<long long> short_code(std::string_view text, std::size_t digits) {
  const auto number = read_whole_number(text);
  const bool fits = number && *number >= 0 && (is_digits(text) ? text : concat(*number)).size() <= digits;
  return fits ? number : std::nullopt;
}

}  // namespace

TablePlaces::TablePlaces(const AnyTable& table, const PlaceNames& names)
    : table_(table),
      names_(names),
      reading_(table.reading),
      place_column_(table.column(Role::place)),
      coded_(table.reading, names.areas(), place_column_.value_or(0), table.description("parent")),
      usual_level_(names.kind_given()),
      has_parts_(table.column(Role::county) || table.column(Role::town)) {
  for (const auto& [name, meaning] : table.mapping.aliases) aliases_[lower_case(trimmed(name))] = meaning;
  PlaceNames::Values labels;
  if (place_column_) labels = table.columns[*place_column_].values;
  for (const Column column : table.figures) {
    if (!table.columns[column].says.rest.empty()) labels.insert(table.columns[column].says.rest);
  }
  for (const std::string& label : labels) has_parts_ = has_parts_ || read_fips(label).value_or("").size() > 2;
  std::erase_if(labels, [](const std::string& label) { return read_fips(label).has_value(); });
  if (!usual_level_) usual_level_ = names.level_of_names(labels);
  has_parts_ = has_parts_ || usual_level_ > Level::state;
}

const RowPlace& TablePlaces::find(const PlaceLabels& labels) {
  if (last_ != nullptr && labels == last_labels_) return *last_;
  const std::string key =
      concat(labels.state, '\n', labels.county, '\n', labels.town, '\n', labels.place, '\n', labels.name);
  auto entry = found_.find(key);
  if (entry == found_.end()) {
    if (found_.size() >= 2 * limits::areas) {
      throw Error(ErrorCode::too_large, reading_.sheet.place(), ": the limit is ",
                  readable_text(limits::areas), " areas. Import one state at a time.");
    }
    RowPlace place = resolve(labels);
    if (place.kind == PlaceKind::area) take_name(place.code, unguarded(labels.name));
    if (place.kind == PlaceKind::left_out && !labels.name.empty()) place.name = labels.name;
    entry = found_.emplace(key, std::move(place)).first;
  }
  last_labels_ = labels;
  return *(last_ = &entry->second);
}

std::string_view TablePlaces::aliased(std::string_view text) const {
  const auto alias = aliases_.find(lower_case(text));
  return alias != aliases_.end() ? trimmed(alias->second) : text;
}

RowPlace TablePlaces::resolve(const PlaceLabels& labels) {
  for (const std::string* label : {&labels.place, &labels.town, &labels.county, &labels.name}) {
    if (aliased(*label) == "ignore") return place_left_out(*label, "as you asked");
  }
  // A whole code needs nothing else.
  const std::string_view place = aliased(labels.place);
  if (!place.empty() && (read_fips(place) || coded_.is_code(place))) return place_of(place, "");
  if (const auto town = read_fips(aliased(labels.town)); town && town->size() == 10) return by_fips(*town);

  RowPlace around{PlaceKind::total, ""};
  const auto goes_on = [&] { return around.kind == PlaceKind::area || around.kind == PlaceKind::total; };
  if (!labels.state.empty()) around = state_of(aliased(labels.state));
  if (!labels.county.empty() && goes_on())
    around = county_of(aliased(labels.county), around.code, labels.town.empty() && place.empty());
  if (around.kind == PlaceKind::left_out && !(labels.town + labels.place).empty())
    around.name = concat(labels.town, labels.place, ", ", labels.county);
  if (around.kind == PlaceKind::rivals && !around.code.empty() && !(labels.town + labels.place).empty())
    around.kind = PlaceKind::area;
  if (!goes_on()) return around;
  if (!labels.town.empty() && short_code(labels.town, 5) != 0)
    return town_of(aliased(labels.town), around.code);
  return place.empty() ? around : place_of(place, around.code);
}

RowPlace TablePlaces::state_of(std::string_view text) {
  if (const auto total = as_total(text, "")) return *total;
  const auto code = short_code(text, 2) ? read_fips(text) : state_named(text);
  if (code) return by_fips(*code);
  return read_fips(text) ? by_fips(*read_fips(text)) : place_left_out(text, matches_nothing);
}

RowPlace TablePlaces::county_of(std::string_view text, const AreaCode& state, bool is_smallest) {
  if (const auto number = short_code(text, 3)) {
    const AreaCode& within = state.empty() ? names_.state() : state;
    if (within.empty()) ask_for_state(text);
    if (state.empty()) {
      table_.tell(NoteKind::remark, "codes_completed"_code,
                  concat("its short codes were taken for the FIPS codes of counties in state ", within, "."));
    }
    return by_fips(*number == 0 ? within : within + zero_padded(*number, 3));
  }
  if (const auto code = read_fips(text)) return by_fips(*code);
  if (is_other_state(state)) return {PlaceKind::other_state, ""};
  const auto column = table_.column(Role::county);
  if (column && has_a_code(table_.columns[*column]) && !as_total(text, state) &&
      names_.meanings(text, Level::county, state).empty())
    reading_.sheet.fail(*column, "is not a county's code, as the rest of its column are. Correct it.");
  if (!is_smallest && names_.meanings(text, Level::county, state).empty() && !as_total(text, state))
    return place_left_out(text, key_of(text).starts_with("multi")
                                    ? "that are totals of parts in several counties"
                                    : matches_nothing);
  return by_name(text, Level::county, state);
}

RowPlace TablePlaces::town_of(std::string_view text, const AreaCode& within) {
  const auto number = short_code(text, 7);
  if (!number) return by_name(text, Level::town, within);
  const std::string digits = zero_padded(*number, 7);
  if (*number < 100'000 && within.size() == 5) return by_fips(within + digits.substr(2));
  // A city's own code is its state's and five digits, with no county.
  const AreaCode state = *number >= 100'000 ? digits.substr(0, 2) : names_.state();
  if (is_other_state(state)) return {PlaceKind::other_state, ""};
  const auto towns = names_.areas().towns_coded(digits.substr(2), within.empty() ? state : within);
  if (towns.size() > 1) return place_left_out(text, "that lie in several counties");
  return towns.empty() ? place_left_out(text, "whose codes match no loaded town") : among(towns, text);
}

RowPlace TablePlaces::place_of(std::string_view text, const AreaCode& within) {
  if (text.starts_with("1600000US")) return town_of(text.substr(9), within);
  if (!coded_.is_code(text)) {
    if (const auto code = read_fips(text)) return by_fips(*code);
    if (!table_.is_template && is_digits(text) && (text.size() == 6 || text.size() == 7))
      return town_of(text, within);
    if (leading_digits(text).empty()) return by_name(text, names_.kind_given(), within);
  }
  const auto& area = coded_.find(text);
  return area ? RowPlace{PlaceKind::area, area->code} : RowPlace{PlaceKind::other_state, ""};
}

RowPlace TablePlaces::by_fips(const AreaCode& code) {
  if (!reading_.keeps_state(code.substr(0, 2))) return {PlaceKind::other_state, ""};
  if (is_undefined_subdivision(code)) return place_left_out(code, "that are not towns");
  const bool is_new = reading_.shared.find_area(code) == nullptr;
  const AreaCode current = reading_.fips_area(code, "").value_or(code);
  if (is_new && code.size() == 10 && names_.areas().knows_parts_of(code.substr(0, 5))) {
    table_.tell(NoteKind::warning, "town_added"_code,
                "these towns are not among those loaded, and were added beside them. If one is there under "
                "another code, use that code.",
                code);
  }
  return {PlaceKind::area, current};
}

std::optional<RowPlace> TablePlaces::as_total(std::string_view text, const AreaCode& within) const {
  const std::string lower = lower_case(text);
  if (means_total(text) ||
      is_one_of(key_of(text), {"state", "statewide", "statewidetotal", "totalstate", "countytotal"}))
    return RowPlace{PlaceKind::total, within};
  const std::string_view name = lower.ends_with(" total")     ? text.substr(0, text.size() - 6)
                                : lower.starts_with("total ") ? text.substr(6)
                                                              : "";
  if (name.empty()) return {};
  const auto found = names_.meanings(name, Level::county, within.substr(0, 2));
  return found.size() == 1 ? RowPlace{PlaceKind::total, found[0]}
                           : place_left_out(text, "that are totals of others");
}

RowPlace TablePlaces::by_name(std::string_view text, std::optional<Level> level, const AreaCode& within) {
  if (key_of(text).find("notdefined") != std::string::npos) return place_left_out(text, "that are not towns");
  if (const auto state = usual_level_ == Level::state && !level ? state_named(text) : std::nullopt)
    return by_fips(*state);
  std::vector<AreaCode> codes = names_.meanings(text, level, within);
  if (!codes.empty()) return among(std::move(codes), text);
  if (auto total = as_total(text, within)) return std::move(*total);
  // Among its towns, a county's own row is their total.
  const auto county = level == Level::town || names_.level_of(within) == Level::county
                          ? names_.areas().find(text, within.substr(0, 2), Level::county)
                          : std::nullopt;
  return county && key_of(text).ends_with("county") ? RowPlace{PlaceKind::total, *county}
                                                    : unknown(text, level, within);
}

RowPlace TablePlaces::among(std::vector<AreaCode> codes, std::string_view text) {
  const auto is_usual = [&](const AreaCode& code) { return names_.level_of(code) == usual_level_; };
  const auto is_state = [&](const AreaCode& code) { return names_.level_of(code) == Level::state; };
  if (std::any_of(codes.begin(), codes.end(), is_usual))
    std::erase_if(codes, [&](const AreaCode& code) { return !is_usual(code) && !is_state(code); });
  if (codes.size() > 1) {
    const bool is_state_or_one = codes.size() == 2 && is_state(codes[1]) && has_parts_;
    return {PlaceKind::rivals, is_state_or_one ? codes[0] : "", std::string(text), "", std::move(codes)};
  }
  if (reading_.shared.find_area(codes[0]) == nullptr) return by_fips(codes[0]);
  const auto& area = coded_.find(codes[0]);
  return area ? RowPlace{PlaceKind::area, area->code} : RowPlace{PlaceKind::other_state, ""};
}

RowPlace TablePlaces::unknown(std::string_view text, std::optional<Level> level, const AreaCode& within) {
  const auto parts = name_parts(text);
  const auto named_state = parts.size() > 1 ? state_named(parts.back()) : std::nullopt;
  const AreaCode state = named_state.value_or(within.empty() ? names_.state() : within);
  if (is_other_state(state)) return {PlaceKind::other_state, ""};
  if (table_.is_template || (table_.has_own_codes && state.empty() && !names_.has_counties())) {
    const auto& area = coded_.find(text);
    return area ? RowPlace{PlaceKind::area, area->code} : RowPlace{PlaceKind::other_state, ""};
  }
  const bool may_be_county =
      level != Level::town && parts.size() <= 2 && names_.level_of(state) == Level::state;
  if (may_be_county && state.empty() && !names_.has_counties()) ask_for_state(text);
  if (!may_be_county || state.empty() || names_.areas().knows_parts_of(state))
    return place_left_out(text, matches_nothing);
  if (state_named(text) == state) return by_fips(state);
  table_.tell(
      NoteKind::warning, "names_as_codes"_code,
      "no counties of its state are loaded, so each name was taken for a county and serves as its code. To "
      "join it with other data, import it together with a file that has the codes.");
  const std::string name(named_state ? parts[0] : text);
  const AreaCode code = concat(by_fips(state).code, "/", name);
  const Area* namesake = reading_.shared.find_area(code);
  if (namesake != nullptr && namesake->parent != state) return place_left_out(text, matches_nothing);
  reading_.list_area({code, name, Level::county, state});
  return {PlaceKind::area, code};
}

bool TablePlaces::is_other_state(const AreaCode& area) const {
  if (!area_from_fips(area) || area.size() != 2 || area == names_.state()) return false;
  return !reading_.keeps_state(area) || (names_.has_counties() && !names_.areas().knows_parts_of(area));
}

void TablePlaces::ask_for_state(std::string_view text) const {
  table_.ask({concat("it does not say which state ", quoted_value(text),
                     " is in. Name the state, or lay the table over its data."),
              {},
              "state"});
}

}  // namespace popcast
