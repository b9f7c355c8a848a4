#include "popcast/io/import/own/table_areas.hpp"

#include "popcast/io/csv/labels.hpp"

namespace popcast {

TableAreas::TableAreas(Reading& reading, const AreaNames& names, Column area_column,
                       std::optional<Column> parent_column)
    : reading_(reading), names_(names), column_(area_column) {
  // A parent need be given on only one of an area's rows, and that may come last.
  for (Sheet rows = reading.sheet.from_start(); parent_column && rows.next();) {
    const std::string_view parent = first_spelling(rows.text(parent_column));
    if (parent.empty()) continue;
    const auto entry = parents_.emplace(first_spelling(rows.text(column_)), parent).first;
    if (entry->second != parent && (!read_fips(parent) || read_fips(parent) != read_fips(entry->second))) {
      rows.fail(*parent_column, concat("differs from the parent ", quoted_value(entry->second),
                                       " that an earlier row gives this area. Give each area one parent."));
    }
    named_as_parents_.emplace(parent);
  }
}

std::string_view TableAreas::first_spelling(std::string_view field) {
  if (field.empty() || is_digits(field)) return field;
  return spellings_.try_emplace(lower_case(unguarded(field)), unguarded(field)).first->second;
}

bool TableAreas::is_code(std::string_view text) {
  if (!parents_.empty()) text = first_spelling(text);
  return parents_.contains(text) || named_as_parents_.contains(text) ||
         (!area_from_fips(text) && reading_.shared.find_area(AreaCode(text)) != nullptr);
}

const std::optional<Area>& TableAreas::resolve(std::string_view text, int depth) {
  if (const auto found = resolved_.find(text); found != resolved_.end()) return found->second;
  if (depth > 3)
    reading_.sheet.fail(
        column_,
        "has parents that run in a circle or too deep. A town lies in a county, and that in a state.");
  std::optional<Area> area;
  if (const auto given = parents_.find(text); given == parents_.end()) {
    area = on_its_own(text);
  } else if (const auto& parent = resolve(given->second, depth + 1)) {
    area = parent->level == Level::nation ? on_its_own(text) : under_parent(text, *parent);
  }
  return resolved_.emplace(text, area).first->second;
}

std::optional<Area> TableAreas::under_parent(std::string_view text, const Area& parent) {
  const auto fips = read_fips(text);
  if (fips && area_from_fips(*fips)->parent == parent.code) return listed_fips(*fips);
  if (parent.level == Level::town || text == nation_code) {
    reading_.sheet.fail(column_, "cannot lie in its parent. A town lies in a county, and that in a state.");
  }
  const bool is_new = reading_.shared.find_area(AreaCode(text)) == nullptr;
  const auto namesakes =
      names_.matches(text, parent.code, parent.level == Level::state ? Level::county : Level::town);
  if (is_new && namesakes.size() == 1) return listed_known(Area(*reading_.shared.find_area(namesakes[0])));
  if (is_new && namesakes.size() > 1)
    reading_.sheet.fail(column_,
                        concat("fits more than one place. Give its code: ", join(namesakes, " or "), "."));
  if (is_new && names_.knows_parts_of(parent.code)) {
    reading_.notes.warn(
        "area_added"_code,
        "These places match none of those loaded in their parents, and were added beside them.",
        AreaCode(text));
  }
  const Area area{AreaCode(text), "", parent.level == Level::state ? Level::county : Level::town,
                  parent.code};
  if (const Area* known = reading_.shared.find_area(area.code);
      known != nullptr && known->parent != parent.code) {
    reading_.sheet.fail(column_, concat("is given the parent ", quoted_value(parent.code),
                                        ", but that code is in use for another area. Choose another code."));
  }
  reading_.list_area(area);
  return area;
}

std::optional<Area> TableAreas::on_its_own(std::string_view text) {
  if (const Area* known = reading_.shared.find_area(AreaCode(text))) return listed_known(Area(*known));
  if (const auto fips = read_fips(text)) return listed_fips(*fips);
  auto code = names_.find(text, {}, Level::county);
  const auto state = state_named(text);
  if (state && (!code || reading_.shared.find_area(*state) != nullptr)) return listed_fips(*state);
  if (!code) code = names_.find_in_full(text);
  if (code) return listed_known(Area(*reading_.shared.find_area(*code)));
  if (!named_as_parents_.contains(text)) {
    if (!leading_digits(text).empty() || !reading_.shared.base.areas.empty()) {
      reading_.sheet.fail(column_,
                          "is not a known area or a FIPS code (2 digits for a state, 5 for a county, 10 for "
                          "a town). Correct it, or give a code of your own its \"parent\".");
    }
    reading_.notes.warn("area_taken_as_state"_code,
                        "An area with no FIPS code and no parent was taken as a state of its own.",
                        AreaCode(text));
  }
  return listed_known({AreaCode(text), "", Level::state, ""});
}

std::optional<Area> TableAreas::listed_fips(const AreaCode& code) {
  if (!reading_.keeps_state(code.substr(0, 2))) return {};
  const auto current = reading_.fips_area(code, "");
  return current ? std::optional(reading_.described().areas.at(*current)) : std::nullopt;
}

std::optional<Area> TableAreas::listed_known(const Area& area) {
  const Area* parent = area.parent.empty() ? nullptr : reading_.shared.find_area(area.parent);
  if (parent != nullptr && !listed_known(Area(*parent))) return {};
  if (parent == nullptr && !reading_.keeps_state(area.code)) return {};
  reading_.list_area(area);
  return area;
}

}  // namespace popcast
