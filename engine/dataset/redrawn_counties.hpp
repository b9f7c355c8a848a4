#pragma once

#include <array>
#include <string_view>

namespace popcast {

/// A change to counties and their FIPS codes. Lists of codes are parted by spaces.
struct CountyChange {
  int year = 0;
  std::string_view old_codes;
  std::string_view new_codes;
  std::string_view description;
};

inline constexpr std::array<CountyChange, 5> county_redrawings{{
    {2007, "02232", "02105 02230", "Skagway-Hoonah-Angoon Census Area was split"},
    {2008, "02280", "02195 02275", "Wrangell-Petersburg Census Area was split"},
    {2008, "02201", "02198", "Prince of Wales-Outer Ketchikan Census Area was redrawn"},
    {2019, "02261", "02063 02066", "Valdez-Cordova Census Area was split"},
    {2022, "09001 09003 09005 09007 09009 09011 09013 09015",
     "09110 09120 09130 09140 09150 09160 09170 09180 09190",
     "Connecticut's counties gave way to planning regions"},
}};

inline constexpr std::array<CountyChange, 2> county_mergers{{
    {2001, "51560", "51005", "Clifton Forge city joined Alleghany County"},
    {2013, "51515", "51019", "Bedford city joined Bedford County"},
}};

}  // namespace popcast
