#include "popcast/reports/ranking.hpp"

#include "popcast/core/error.hpp"
#include "popcast/reports/place_summary.hpp"

namespace popcast {

std::vector<RankedPlace> rank_places(const Outcome& outcome, Level level, int year) {
  const Baseline& baseline = outcome.baseline();
  const auto found = std::find(outcome.years().begin(), outcome.years().end(), year);
  if (found == outcome.years().end()) {
    throw Error(ErrorCode::bad_request, "The year ", year,
                " is not projected. Choose one of: ", join(outcome.years()), ".");
  }
  const int last = static_cast<int>(found - outcome.years().begin());
  const int first = baseline.last_known_index();
  std::multimap<double, RankedPlace, std::greater<>> ranked;
  const auto add = [&](const Area& area, double start, double end) {
    ranked.insert({percent_change(start, end), {area, start, end, end - start, percent_change(start, end)}});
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
  std::vector<RankedPlace> places;
  places.reserve(ranked.size());
  for (auto& [percent, place] : ranked) places.push_back(std::move(place));
  return places;
}

}  // namespace popcast
