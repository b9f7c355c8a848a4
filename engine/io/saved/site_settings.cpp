#include "popcast/io/saved/site_settings.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "popcast/core/error.hpp"
#include "popcast/io/csv/labels.hpp"

namespace popcast {

std::string with_state_offered(std::string_view settings, std::string_view path, std::string_view name,
                               const std::vector<std::string>& bundled) {
  using Json = nlohmann::json;
  const auto is_shallow = [&](int depth, Json::parse_event_t, Json&) {
    if (depth > 8)
      throw Error(ErrorCode::bad_file, path, ": it is nested too deep for a site's settings. Correct it.");
    return true;
  };
  Json site = Json::parse(settings, is_shallow, false);
  if (!site.is_object() || (site.contains("version") && site["version"] != 1))
    throw Error(ErrorCode::bad_file, path,
                ": it is not the JSON of a site's settings, version 1. Correct it.");
  Json& states = site["states"];
  if (states.is_null()) states = bundled;
  if (!states.is_array())
    throw Error(ErrorCode::bad_file, path, R"(: "states" is not a list. Write it like ["maine"].)");

  const std::string id = hyphenated(name);
  Json offer;
  offer["name"] = name;
  offer["file"] = id + ".json";
  const auto same = std::find_if(states.begin(), states.end(), [&](const Json& state) {
    const Json& named = state.is_object() && state.contains("name") ? state["name"] : state;
    return named.is_string() && hyphenated(named.get<std::string>()) == id;
  });
  if (same != states.end()) {
    *same = offer;
  } else {
    states.push_back(offer);
  }
  return site.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string without_first_answer(std::string page, std::string_view id) {
  const std::size_t start = page.find(concat(R"(<div id="app" data-key="[&quot;)", id, "&quot;,"));
  const std::size_t end = page.rfind("</div>");
  if (start == std::string::npos || end == std::string::npos || end < start) return page;
  return page.replace(
      start, end - start,
      R"(<div id="app"><p class="site-message">Loading the projections…</p><noscript>)"
      R"(<p class="site-message">This page needs JavaScript. Turn it on and reload.</p></noscript>)");
}

}  // namespace popcast
