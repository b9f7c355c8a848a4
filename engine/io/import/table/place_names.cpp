#include "popcast/io/import/table/place_names.hpp"

#include <algorithm>

#include "popcast/core/states.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"

namespace popcast {
namespace {

/// Less "(part)" and "(balance)", which only say that the row keeps to its county or leaves out a village.
std::string_view without_part_mark(std::string_view name) {
  const std::size_t bracket = name.rfind('(');
  const bool is_marked = bracket != std::string_view::npos &&
                         is_one_of(key_of(name.substr(bracket)), {"part", "pt", "balance", "bal"});
  return is_marked ? trimmed(name.substr(0, bracket)) : name;
}

}  // namespace

PlaceNames::PlaceNames(const AnyTable& table)
    : table_(table), shared_(table.reading.shared), areas_(shared_) {
  for (const Dataset* data : {&shared_.base, &shared_.agencies.described, &shared_.tables.described}) {
    for (const auto& [code, area] : data->areas) {
      if (area.level == Level::county) loaded_states_.insert(area.parent);
    }
  }
  const auto& kept = table.reading.states_kept();
  if (kept.size() == 1) state_ = *kept.begin();
  if (kept.empty() && loaded_states_.size() == 1) state_ = *loaded_states_.begin();
  const std::string kind = key_of(table.answer("place-kind"));
  for (const Level level : {Level::state, Level::county, Level::town}) {
    if (kind == name_of(level)) kind_given_ = level;
  }
  if (!kind.empty() && !kind_given_) table.refuse_answer("place-kind", "Give state, county or town.");
}

Level PlaceNames::level_of(const AreaCode& code) const {
  const Area* area = shared_.find_area(code);
  return area != nullptr ? area->level : Level::state;
}

std::vector<AreaCode> PlaceNames::meanings(std::string_view name, std::optional<Level> level,
                                           AreaCode within) const {
  if (within.empty()) within = state_;
  name = without_footnote_mark(name);
  if (lower_case(name).starts_with("state of ")) name.remove_prefix(9);
  auto parts = name_parts(name);
  if (const auto state = parts.size() > 1 ? state_named(parts.back()) : std::nullopt) {
    if (level_of(within) != Level::county) within = *state;
    parts.pop_back();
    name = parts.size() == 1 ? parts[0] : name.substr(0, name.rfind(','));
  }
  std::vector<AreaCode> found = areas_.matches(name, within, level);
  if (const auto county =
          found.empty() && parts.size() == 2 ? areas_.find(parts[1], within, Level::county) : std::nullopt) {
    name = parts[0];
    found = areas_.matches(name, within = *county, level);
  }
  if (found.empty() && without_part_mark(name) != name) {
    found = areas_.matches(without_part_mark(name), within, level);
    // A part is not the whole of a town that is filed under one county.
    std::erase_if(found,
                  [&](const AreaCode& code) { return !shared_.find_area(code)->other_counties.empty(); });
  }
  const auto state = state_named(name);
  if (state && level == Level::state) return {*state};
  const bool is_loaded = state && (*state == state_ || (state_.empty() && loaded_states_.contains(*state)));
  if (state && level_of(within) != Level::county && (is_loaded || (found.empty() && !level)))
    found.push_back(*state);
  return found;
}

bool PlaceNames::is_place(std::string_view name) const {
  if (table_.mapping.aliases.contains(std::string(name))) return true;
  if (const auto code = read_fips(name)) return code->size() > 2 && shared_.find_area(*code) != nullptr;
  // In a heading, two small letters are more often a word than a state.
  return (name.size() > 2 || lower_case(name) != name) && !meanings(name, {}, {}).empty();
}

bool PlaceNames::are_names(const Values& values, std::optional<Level> level) const {
  const auto known = std::count_if(values.begin(), values.end(), [&](const std::string& value) {
    return value.size() > 2 && !meanings(value, level, {}).empty();
  });
  return 2 * static_cast<std::size_t>(known) > values.size();
}

bool PlaceNames::are_loaded_codes(const Values& values) const {
  return std::all_of(values.begin(), values.end(), [&](const std::string& value) {
    const auto code = value.size() > 3 ? read_fips(value) : std::nullopt;
    return code && shared_.find_area(*code) != nullptr;
  });
}

std::optional<Level> PlaceNames::level_of_names(const Values& values) const {
  std::set<Level> certain;
  for (const std::string& value : values) {
    std::set<Level> levels;
    for (const AreaCode& code : meanings(value, {}, {})) {
      if (code != state_ && code != nation_code) levels.insert(level_of(code));
    }
    if (levels.size() == 1 && (*levels.begin() == Level::state || !state_named(value))) certain.merge(levels);
  }
  return certain.size() == 1 ? std::optional(*certain.begin()) : std::nullopt;
}

Level PlaceNames::level_of_short_codes(const TableColumn& column) const {
  bool may_be_states = true;
  bool may_be_counties = !state_.empty();
  bool are_loaded_states = true;
  for (const std::string& value : column.values) {
    const auto number = read_whole_number(value);
    if (!number || *number == 0) continue;
    const AreaCode state = zero_padded(*number, 2);
    may_be_states = may_be_states && (find_state(state) != nullptr || state == "72");
    may_be_counties = may_be_counties && shared_.find_area(state_ + zero_padded(*number, 3)) != nullptr;
    are_loaded_states = are_loaded_states && (state == state_ || loaded_states_.contains(state));
  }
  const auto states = table_.column(Role::state);
  if (states && table_.columns[*states].values.size() < column.values.size()) return Level::county;
  if (are_loaded_states || !may_be_counties) return Level::state;
  if (!may_be_states) return Level::county;
  table_.ask(
      {concat("the codes in column ", quoted_value(column.heading), ", such as ", *column.values.begin(),
              ", may be those of states or of the loaded state's counties. Which are they?"),
       {answer_choice("Counties", "place-kind", "county"), answer_choice("States", "place-kind", "state")}});
}

std::optional<double> PlaceNames::people_of(const AreaCode& code) const {
  if (const auto known = people_.find(code); known != people_.end()) return known->second;
  std::optional<double> people;
  int latest = 0;
  const auto consider = [&](const RecordKey& key, const Cells& cells) {
    if (key.measure != Measure::population || !key.group.empty() || key.year < latest) return;
    if (const auto total = count_of(cells)) {
      people = total;
      latest = key.year;
    }
  };
  if (const auto records = shared_.base.records.find(code); records != shared_.base.records.end()) {
    for (const auto& [key, cells] : records->second) consider(key, cells);
  }
  if (const auto records = shared_.agencies.records.find(code); records != shared_.agencies.records.end()) {
    for (const auto& [key, record] : records->second) consider(key, record.cells);
  }
  if (!people && loaded_states_.contains(code)) {
    for (const AreaCode& county : shared_.base.children(code))
      people = people.value_or(0) + people_of(county).value_or(0);
  }
  return people_[code] = people;
}

}  // namespace popcast
