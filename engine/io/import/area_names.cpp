#include "popcast/io/import/area_names.hpp"

#include <array>
#include <span>
#include <utility>

#include "popcast/core/states.hpp"
#include "popcast/io/csv/labels.hpp"

namespace popcast {
namespace {

/// A name's words in one spelling, with the kind of place last: "City of Saint Paul" is st, paul, city.
std::vector<std::string> area_name_words(std::string_view name) {
  // The base letters of U+00C0 to U+00FF, whose UTF-8 starts with 0xC3.
  constexpr std::string_view base_letters =
      "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> spellings{{{"saint", "st"},
                                                                                    {"sainte", "ste"},
                                                                                    {"mount", "mt"},
                                                                                    {"twp", "township"},
                                                                                    {"co", "county"},
                                                                                    {"plt", "plantation"},
                                                                                    {"unorg", "ut"}}};
  std::vector<std::string> words;
  std::string plain;
  for (std::size_t at = 0; at <= name.size(); ++at) {
    if (at < name.size() && name[at] != ' ') {
      const bool is_accented = name[at] == '\xC3' && at + 1 < name.size();
      plain += is_accented ? base_letters[static_cast<unsigned char>(name[++at]) % 64] : name[at];
      continue;
    }
    std::string word = key_of(std::exchange(plain, {}));
    for (const auto& [other, usual] : spellings) {
      if (word == other) word = usual;
    }
    if (!word.empty()) words.push_back(std::move(word));
  }
  if (words.size() > 2 && words[1] == "of" &&
      is_one_of(words[0], {"city", "town", "township", "village", "borough", "plantation", "county"})) {
    words.push_back(words[0]);
    words.erase(words.begin(), words.begin() + 2);
  }
  return words;
}

struct NameKeys {
  std::string whole;
  std::string bare;                 ///< Empty if the name does not end in a kind of place.
  std::optional<Level> level = {};  ///< If only counties, or only towns, are of that kind.
};

NameKeys keys_of_name(std::string_view name) {
  std::vector<std::string> words = area_name_words(name);
  NameKeys keys{join(words, ""), ""};
  for (const std::size_t length : {3, 2, 1}) {
    if (words.size() <= length) continue;
    const std::string kind = join(std::span(words).last(length), "");
    if (is_one_of(kind,
                  {"county", "parish", "censusarea", "planningregion", "municipio", "cityandborough"})) {
      keys.level = Level::county;
    } else if (is_one_of(kind, {"town", "township", "chartertownship", "village", "plantation", "ut", "gore",
                                "unorganizedterritory", "cdp"})) {
      keys.level = Level::town;
    } else if (!is_one_of(kind, {"city", "borough", "municipality"})) {
      continue;
    }
    keys.bare = keys.whole.substr(0, keys.whole.size() - kind.size());
    // Townships take charters, and offices differ in whether they say so.
    if (kind == "chartertownship") keys.whole = keys.bare + "township";
    if (kind == "unorganizedterritory") keys.whole = keys.bare + "ut";
    break;
  }
  return keys;
}

}  // namespace

std::optional<AreaCode> state_named(std::string_view name) {
  const std::string key = key_of(name);
  if (is_one_of(key, {"unitedstates", "us", "usa"})) return nation_code;
  for (const State& state : all_states()) {
    if (key == key_of(state.name) || key == key_of(state.postal_code)) return AreaCode(state.fips);
  }
  return key == "puertorico" ? std::optional<AreaCode>("72") : std::nullopt;
}

std::vector<std::string_view> name_parts(std::string_view name) {
  while (name.starts_with('.')) name.remove_prefix(1);
  std::vector<std::string_view> parts;
  // From the right, since a town's own name may hold a comma.
  for (std::size_t comma = 0; parts.size() < 2 && (comma = name.rfind(',')) != std::string_view::npos;) {
    parts.insert(parts.begin(), trimmed(name.substr(comma + 1)));
    name = name.substr(0, comma);
  }
  parts.insert(parts.begin(), trimmed(name));
  return parts;
}

AreaNames::AreaNames(const ImportState& shared) {
  for (const Dataset* data : {&shared.base, &shared.agencies.described, &shared.tables.described}) {
    for (const auto& [code, area] : data->areas) {
      if (area.name.empty() || area.parent.empty()) continue;
      parents_.insert(area.parent);
      const Area* parent = shared.find_area(area.parent);
      const Entry entry{code, area.parent, parent != nullptr ? parent->parent : AreaCode(), area.level};
      const NameKeys keys = keys_of_name(area.name);
      if (code.size() == 10 && is_digits(code)) by_town_code_[code.substr(5)].push_back(entry);
      if (keys.whole.empty()) continue;
      if (!keys.bare.empty()) {
        by_name_[keys.whole].push_back(entry);
        by_bare_name_[keys.bare].push_back(entry);
        continue;
      }
      by_bare_name_[keys.whole].push_back(entry);
      if (area.kind.empty()) of_no_kind_[keys.whole].push_back(entry);
      if (!area.kind.empty()) by_name_[keys_of_name(area.name + " " + area.kind).whole].push_back(entry);
    }
  }
}

std::vector<AreaCode> AreaNames::look_up(const Index& index, const std::string& key, const AreaCode& within,
                                         std::optional<Level> level) {
  const auto found = index.find(key);
  if (found == index.end()) return {};
  std::set<AreaCode> codes;
  for (const Entry& entry : found->second) {
    const bool is_within = within.empty() || entry.parent == within || entry.state == within;
    if (is_within && entry.level == level.value_or(entry.level)) codes.insert(entry.code);
  }
  return {codes.begin(), codes.end()};
}

std::vector<AreaCode> AreaNames::matches(std::string_view name, const AreaCode& within,
                                         std::optional<Level> level) const {
  const NameKeys keys = keys_of_name(name);
  std::vector<AreaCode> found = look_up(by_name_, keys.whole, within, level);
  // "Lake City" may be Lake City city as well as Lake city. The Bureau writes a kind in lower case.
  if (found.empty() || name.ends_with("City") || name.ends_with("CITY")) {
    for (const AreaCode& code : look_up(by_bare_name_, keys.whole, within, level)) found.push_back(code);
  }
  if (!found.empty() || (level && keys.level && level != keys.level)) return found;
  return look_up(of_no_kind_, keys.bare, within, level ? level : keys.level.value_or(Level::town));
}

std::optional<AreaCode> AreaNames::find(std::string_view name, const AreaCode& within,
                                        std::optional<Level> level) const {
  const std::vector<AreaCode> found = matches(name, within, level);
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::optional<AreaCode> AreaNames::find_as_city(std::string_view name, const AreaCode& county) const {
  if (!name.ends_with(" town") || county.size() == 2 || !matches(name, county).empty()) return {};
  return find(concat(name.substr(0, name.size() - 4), "city"), county, Level::town);
}

std::vector<AreaCode> AreaNames::towns_coded(std::string_view digits, const AreaCode& within) const {
  return look_up(by_town_code_, std::string(digits), within, {});
}

std::optional<AreaCode> AreaNames::find_in_full(std::string_view name) const {
  const auto parts = name_parts(name);
  auto area = state_named(parts.back());
  for (std::size_t index = parts.size() - 1; area && index > 0; --index)
    area = find(parts[index - 1], *area, index > 1 ? std::optional(Level::county) : std::nullopt);
  return area;
}

}  // namespace popcast
