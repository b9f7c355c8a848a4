#include "popcast/core/area.hpp"

#include <array>

#include "popcast/core/states.hpp"

namespace popcast {

std::string_view name_of(Level level) {
  static constexpr std::array<std::string_view, 4> names{"nation", "state", "county", "town"};
  return names.at(static_cast<std::size_t>(level));
}

std::optional<Area> area_from_fips(std::string_view code) {
  if (code.find_first_not_of("0123456789") != std::string_view::npos) return {};
  const AreaCode text(code);
  if (text == nation_code) return Area{text, "United States", Level::nation, "", {}};
  if (text.size() == 2) {
    const State* state = find_state(text);
    return Area{text, state != nullptr ? std::string(state->name) : "", Level::state, "", {}};
  }
  if (text.size() == 5) return Area{text, "", Level::county, text.substr(0, 2), {}};
  if (text.size() == 10) return Area{text, "", Level::town, text.substr(0, 5), {}};
  return {};
}

Area rest_of(const Area& county) {
  return {county.code + std::string(rest_of_county_suffix),
          "Rest of " + display_name(county),
          Level::town,
          county.code,
          {}};
}

const std::string& display_name(const Area& area) {
  return area.name.empty() ? area.code : area.name;
}

std::string_view kind_of(const Area& area) {
  if (!area.kind.empty()) return area.kind;
  if (area.level != Level::town) return name_of(area.level);
  if (area.code.ends_with(rest_of_county_suffix)) return "rest of county";
  // The Census Bureau's endings. Its capitals matter: "Lake City township" is no city.
  const std::string_view name = area.name;
  const std::string_view ending = name.substr(name.rfind(' ') + 1);
  if (ending == "UT") return "unorganized territory";
  if (ending == "Reservation") return "reservation";
  if (ending == "Township" || name.starts_with("Township ")) return "township";
  for (const std::string_view kind : {"city", "township", "village", "borough", "plantation", "gore"}) {
    if (ending == kind) return kind;
  }
  return "town";
}

}  // namespace popcast
