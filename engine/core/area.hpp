#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace popcast {

/// A FIPS code as text (2 digits for a state, 5 for a county, 10 for a town), or a user's own code.
using AreaCode = std::string;

inline constexpr const char* nation_code = "00";

enum class Level : std::uint8_t { nation, state, county, town };

std::string_view name_of(Level level);

struct Location {
  double latitude = 0;
  double longitude = 0;
  bool operator==(const Location&) const = default;
};

struct Area {
  AreaCode code;
  std::string name;
  Level level = Level::county;
  AreaCode parent;  ///< Empty for the nation and for states.
  std::optional<Location> centre;
  std::string kind = {};  ///< Needed only where the name does not say it: read it with `kind_of`.
  /// For a town that is filed whole under `parent`, though some of its people live in these counties.
  std::vector<AreaCode> other_counties = {};
  bool operator==(const Area&) const = default;
};

/// The level and parent that a FIPS code implies, with a state's name; nothing for any other code.
std::optional<Area> area_from_fips(std::string_view code);

inline constexpr std::string_view rest_of_county_suffix = "99999";

/// The people whom a county's towns leave over, as a town of their own.
Area rest_of(const Area& county);

/// The area's name, or its code where it has none.
const std::string& display_name(const Area& area);

/// What the place is, in lower case: "city", "township", "unorganized territory", "rest of county". With no
/// kind given, a town's is the one in its name, and anything else is called by its level.
std::string_view kind_of(const Area& area);

}  // namespace popcast
