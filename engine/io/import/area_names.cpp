#include "popcast/io/import/area_names.hpp"

#include "popcast/core/states.hpp"
#include "popcast/io/csv/labels.hpp"

namespace popcast {
namespace {

std::string area_name_key(std::string_view name) {
  // The base letters of U+00C0 to U+00FF, whose UTF-8 starts with 0xC3.
  constexpr std::string_view base_letters =
      "aaaaaaaceeeeiiiidnooooo ouuuuy saaaaaaaceeeeiiiidnooooo ouuuuy y";
  std::string plain;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const bool is_accented = name[at] == '\xC3' && at + 1 < name.size();
    plain += is_accented ? base_letters[static_cast<unsigned char>(name[++at]) % 64] : name[at];
  }
  return key_of(plain);
}

std::string short_name_key(std::string_view name) {
  const std::size_t space = name.rfind(' ');
  const bool ends_in_kind = space != std::string_view::npos &&
                            is_one_of(name.substr(space + 1),
                                      {"city", "town", "township", "village", "borough", "plantation", "UT"});
  return ends_in_kind ? area_name_key(name.substr(0, space)) : std::string();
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
  const auto enter = [](Index& index, const AreaCode& within, const std::string& key, const AreaCode& code) {
    if (key.empty()) return;
    const auto [entry, is_new] = index.try_emplace({within, key}, code);
    if (!is_new && entry->second != code) entry->second.clear();
  };
  for (const Dataset* data : {&shared.base, &shared.agencies.described, &shared.tables.described}) {
    for (const auto& [code, area] : data->areas) {
      if (area.name.empty() || area.parent.empty()) continue;
      parents_.insert(area.parent);
      const Area* parent = data->find_area(area.parent);
      for (const AreaCode& within :
           {area.parent, parent != nullptr ? parent->parent : AreaCode(), AreaCode()}) {
        enter(by_name_, within, area_name_key(area.name), code);
        enter(by_short_name_, within, short_name_key(area.name), code);
      }
    }
  }
}

std::optional<AreaCode> AreaNames::find(std::string_view name, const AreaCode& within) const {
  auto found = by_name_.find({within, area_name_key(name)});
  if (found == by_name_.end()) {
    found = by_short_name_.find({within, short_name_key(name)});
    if (found == by_short_name_.end()) return {};
  }
  return found->second.empty() ? std::nullopt : std::optional(found->second);
}

std::optional<AreaCode> AreaNames::find_in_full(std::string_view name) const {
  const auto parts = name_parts(name);
  auto area = state_named(parts.back());
  for (std::size_t index = parts.size() - 1; area && index > 0; --index) area = find(parts[index - 1], *area);
  return area;
}

}  // namespace popcast
