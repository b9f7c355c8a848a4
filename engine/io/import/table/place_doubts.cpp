// What TablePlaces does where a name fits several places, disagrees with its code, or fits none.
#include <algorithm>

#include "popcast/io/import/table/places.hpp"

namespace popcast {

RowPlace TablePlaces::choose(const RowPlace& place, std::optional<double> people) {
  std::vector<AreaCode> near;
  std::size_t possible = 0;
  std::set<Level> levels;
  for (const AreaCode& code : place.rivals) {
    levels.insert(names_.level_of(code));
    const auto known = names_.people_of(code);
    const double ratio =
        people && known ? (std::max(*people, *known) + 10) / (std::min(*people, *known) + 10) : 2;
    if (ratio < 1.5) near.push_back(code);
    if (ratio < 2.5) ++possible;
  }
  const bool is_settled = near.size() == 1 && possible == 1;
  if (is_settled || !place.code.empty()) {
    const AreaCode& code = is_settled ? near[0] : place.code;
    table_.tell(
        NoteKind::warning, "name_settled"_code,
        "some names fit more than one place. Each was taken for the one whose size or kind fits its row.",
        code);
    return among({code}, place.name);
  }
  if (levels.size() == 1 && !table_.is_template && found_.size() > 1)
    return place_left_out(place.name, "whose names fit more than one area");
  TableQuestion question{concat(quoted_value(place.name), " on line ", reading_.sheet.line(),
                                " fits more than one place. Which is it?")};
  for (const AreaCode& code : place.rivals) {
    const Area* area = reading_.shared.find_area(code);
    const Area* parent = area != nullptr ? reading_.shared.find_area(area->parent) : nullptr;
    question.choices.push_back({concat(area != nullptr ? display_name(*area) : code,
                                       parent != nullptr ? ", " + display_name(*parent) : ""),
                                {.aliases = {{place.name, code}}}});
    if (question.choices.size() == 12) break;
  }
  for (const Level level : levels) {
    if (levels.size() > 1)
      question.choices.push_back(answer_choice(concat("Every name is of a ", name_of(level)), "place-kind",
                                               std::string(name_of(level))));
  }
  table_.ask(std::move(question));
}

void TablePlaces::take_name(const AreaCode& code, std::string_view name) {
  if (name.empty()) return;
  const Area known = *reading_.shared.find_area(code);
  if (!table_.is_template) {
    const auto parts = name_parts(name);
    if (parts.size() > 1 && state_named(parts.back())) name = parts[0];
    const auto named = names_.areas().matches(name, code.substr(0, 2), known.level);
    const auto column = table_.column(Role::name);
    if (column && !named.empty() && known.level == Level::county &&
        std::find(named.begin(), named.end(), code) == named.end()) {
      TableMapping by_names = table_.correction(*column, "county");
      if (place_column_) by_names = overridden(by_names, table_.correction(*place_column_, "ignore"));
      table_.ask(
          {concat("on line ", reading_.sheet.line(), ", the code means ", code, ", but ", quoted_value(name),
                  " is ", named[0], ". Are the places those of the names or of the codes?"),
           {{"The names", by_names}, {"The codes", table_.correction(*column, "ignore")}}});
    }
    if (!known.name.empty() && (!table_.has_own_codes || !named.empty())) return;
  }
  const Area* loaded = reading_.shared.base.find_area(code);
  if (loaded != nullptr && !loaded->name.empty() && loaded->name != name)
    table_.tell(NoteKind::remark, "areas_renamed"_code, "its names replace those that these places had.",
                code);
  reading_.described().areas.at(code).name = name;
}

void TablePlaces::finish() const {
  std::vector<std::string> strange;
  std::size_t known = 0;
  std::size_t of_other_states = 0;
  for (const auto& [key, place] : found_) {
    if (place.kind == RowPlace::Kind::other_state) ++of_other_states;
    if (place.reason == matches_nothing) strange.push_back(place.name);
    if (place.kind == RowPlace::Kind::area || place.kind == RowPlace::Kind::rivals) ++known;
  }
  if (known == 0 && of_other_states > 0 && reading_.states_kept().empty())
    table_.ask(
        {"its places lie in no state that is loaded. Name their state, or lay the table over its data.",
         {},
         "state"});
  if (strange.size() <= known || (known > 0 && strange.size() < 3)) return;
  table_.ask({concat(
      quoted_value(strange[0]), " is not a known area or a FIPS code",
      strange.size() > 1
          ? concat(", nor are ", strange.size() - 1, " more of its ", strange.size() + known, " places")
          : "",
      ". Lay the table over the data of its state, with the towns if it has towns; or give each place its "
      "FIPS code, in a column or as in ",
      flags_of({.aliases = {{strange[0], "CODE"}}}), ".")});
}

}  // namespace popcast
