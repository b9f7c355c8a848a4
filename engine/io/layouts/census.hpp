#pragma once

#include "popcast/io/layouts/reading.hpp"

// What the readers of Census Bureau files share.
namespace popcast {

/// The year that follows one of `prefixes` in a lower-case text: "est" finds 2019 in "cc-est2019-agesex".
std::optional<int> year_after(std::string_view text, std::initializer_list<std::string_view> prefixes);

/// The Bureau's codes: 0 for both sexes, 1 for males, 2 for females. Words are read too.
Sex census_sex(const Sheet& sheet, Column column);

/// AGEGRP 1 to 18 are 0-4 to 85+.
AgeRange five_year_group(int code);

/// A single year of age, of which `oldest` holds all who are older too. 999 is all ages.
AgeRange census_single_age(const Sheet& sheet, Column column, int oldest);

}  // namespace popcast
