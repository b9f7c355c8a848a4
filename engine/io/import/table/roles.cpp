#include <array>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/table/heading.hpp"

namespace popcast {
namespace {

constexpr std::array<std::string_view, 15> role_names{"ignore", "place",  "state", "county",      "town",
                                                      "name",   "year",   "sex",   "age",         "measure",
                                                      "group",  "status", "parts", "description", "figures"};

/// A heading's key, less the words at its ends that only say whether it holds codes or names.
std::string_view heading_stem(std::string_view key) {
  for (std::size_t before = 0; before != key.size();) {
    before = key.size();
    for (const std::string_view word :
         {"fips", "geoid", "code", "name", "label", "number", "within", "fp", "id"}) {
      if (key.ends_with(word)) key.remove_suffix(word.size());
    }
    for (const std::string_view word : {"fips", "nameof"}) {
      if (key.starts_with(word)) key.remove_prefix(word.size());
    }
  }
  return key;
}

/// "city", "cityortown", "citytownship".
bool names_kinds_of_town(std::string_view stem) {
  for (const std::string_view kind : {"township", "town", "city", "village", "municipality", "borough"}) {
    if (!stem.starts_with(kind)) continue;
    stem.remove_prefix(kind.size());
    if (stem.starts_with("or")) stem.remove_prefix(2);
    return stem.empty() || names_kinds_of_town(stem);
  }
  return false;
}

}  // namespace

std::string_view name_of(Role role) {
  return role_names.at(static_cast<std::size_t>(role));
}

std::optional<Role> role_named(std::string_view name) {
  for (std::size_t index = 0; index <= static_cast<std::size_t>(Role::description); ++index) {
    if (key_of(name) == role_names.at(index)) return static_cast<Role>(index);
  }
  return {};
}

std::optional<Role> role_of_heading(std::string_view text) {
  constexpr std::size_t longest = 60;
  const std::string key = key_of(text.substr(0, longest));
  if (key.empty() || is_one_of(key, {"id", "number", "label", "within"})) return {};
  if (is_one_of(key, {"series", "parent", "vintage", "baseyear", "yearspooled", "estimated", "source",
                      "longitude", "latitude", "title", "kind", "othercounties"}))
    return Role::description;
  const std::string_view stem = heading_stem(key);
  if (is_one_of(stem, {"", "area", "geo", "geography", "geographicarea", "location", "place", "jurisdiction",
                       "locality", "namelsad"}))
    return Role::place;
  if (is_one_of(stem, {"state", "st", "stusps", "stabbr", "stateabbr"})) return Role::state;
  if (is_one_of(stem, {"county", "counties", "cty", "cnty", "co", "parish", "stco", "stcty", "statecounty"}))
    return Role::county;
  if (is_one_of(stem, {"cousub", "mcd", "countysubdivision", "muni", "community", "ctu"}) ||
      (key.size() < longest && names_kinds_of_town(stem)))
    return Role::town;
  if (is_one_of(stem, {"year", "yr", "date", "calendaryear", "estimateyear", "projectionyear"}))
    return Role::year;
  if (is_one_of(stem, {"sex", "gender"})) return Role::sex;
  if (is_one_of(stem,
                {"age", "ages", "agegroup", "agegrp", "agerange", "ageband", "agecohort", "agecategory"}))
    return Role::age;
  if (is_one_of(stem, {"measure", "variable", "indicator"})) return Role::measure;
  if (is_one_of(key, {"group", "race", "ethnicity", "origin", "raceethnicity"})) return Role::group;
  return {};
}

}  // namespace popcast
