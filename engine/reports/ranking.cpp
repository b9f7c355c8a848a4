#include "popcast/reports/ranking.hpp"

#include <map>

#include "popcast/core/error.hpp"
#include "popcast/reports/place_summary.hpp"

namespace popcast {
namespace {

/// The parts of a city in several counties share a name, and the last five digits of their FIPS codes.
std::string whole_place_key(const Area& area) {
  const bool may_be_part = area.code.size() == 10 && !area.name.empty() && area_from_fips(area.code);
  return may_be_part ? area.code.substr(5) + area.name : area.code;
}

}  // namespace

std::vector<RankedPlace> rank_places(const Outcome& outcome, Level level, int year) {
  const Baseline& baseline = outcome.baseline();
  const auto found = std::find(outcome.years().begin(), outcome.years().end(), year);
  if (found == outcome.years().end()) {
    throw Error(ErrorCode::bad_request, "The year ", year,
                " is not projected. Choose one of: ", join(outcome.years()), ".");
  }
  const int last = static_cast<int>(found - outcome.years().begin());
  const int first = baseline.last_known_index();
  std::map<std::string, RankedPlace> by_place;
  std::map<std::string, double> largest_parts;
  const auto add = [&](const Area& area, double start, double end) {
    const std::string key = whole_place_key(area);
    RankedPlace& place = by_place[key];
    if (place.parts.empty() || start > largest_parts[key]) {
      place.area = area;
      largest_parts[key] = start;
    }
    place.parts.push_back(area.code);
    place.start += start;
    place.end += end;
  };
  constexpr Precision whole = Precision::whole_people;
  for (const int county : baseline.counties_of(baseline.model().state)) {
    if (level != Level::town) {
      add(baseline.evidence().area(baseline.model().counties[county].area),
          outcome.county_totals(first, whole)[county], outcome.county_totals(last, whole)[county]);
      continue;
    }
    const std::vector<TownShare>& shares = baseline.towns(county).shares;
    for (std::size_t town = 0; town < shares.size(); ++town) {
      add(shares[town].town, outcome.towns(county).whole[first][town],
          outcome.towns(county).whole[last][town]);
    }
  }
  std::multimap<double, RankedPlace, std::greater<>> ranked;
  for (auto& [key, place] : by_place) {
    place.change = place.end - place.start;
    const double percent = place.percent_change = percent_change(place.start, place.end);
    ranked.emplace(percent, std::move(place));
  }
  std::vector<RankedPlace> places;
  places.reserve(ranked.size());
  for (auto& [percent, place] : ranked) places.push_back(std::move(place));
  return places;
}

}  // namespace popcast
