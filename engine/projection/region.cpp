#include "popcast/projection/region.hpp"

#include "popcast/core/error.hpp"

namespace popcast {

Region::Region(const Baseline& baseline, std::vector<AreaCode> areas)
    : baseline_(&baseline), areas_(std::move(areas)) {
  const AreaCode& state = baseline.model().state;
  std::set<int> counties;
  for (const AreaCode& code : areas_) {
    const Area area = require_area(baseline.data(), code);
    if (state_of(baseline.data(), code) != state) {
      throw Error(ErrorCode::bad_request, display_name(area), " (", code,
                  ") is in another state. A region lies within one state.");
    }
    const auto times_named = [&](const AreaCode& other) {
      return std::count(areas_.begin(), areas_.end(), other);
    };
    if (times_named(code) > 1 || times_named(area.parent) > 0 || (code != state && times_named(state) > 0)) {
      throw Error(ErrorCode::bad_request, display_name(area), " (", code,
                  ") would be counted twice in this region. Take it out, or the place that holds it.");
    }
    if (const int town = baseline.town_index(code); town >= 0)
      towns_.push_back({code, baseline.counties_of(code).front(), town});
    for (const int county : baseline.counties_of(code)) counties.insert(county);
    level_ = std::min(level_, area.level);
  }
  counties_.assign(counties.begin(), counties.end());
  if (level_ == Level::state) {
    county_areas_ = {state};
    return;
  }
  for (const int county : counties_) county_areas_.push_back(baseline.model().counties[county].area);
}

std::vector<double> Region::totals(const Outcome& outcome) const {
  std::vector<double> sum(outcome.years().size());
  for (const AreaCode& area : areas_) {
    const std::vector<double> totals = outcome.totals_of(area, Precision::whole_people);
    for (std::size_t index = 0; index < sum.size(); ++index) sum[index] += totals[index];
  }
  return sum;
}

CohortTable Region::cohorts(const Outcome& outcome, int index, Precision precision) const {
  const AgeGrid grid = baseline_->model().grid;
  const bool splits = grid.width > 1 && !towns_.empty();
  CohortTable sum(splits ? single_ages_to_85 : grid);
  for (const AreaCode& area : areas_) {
    if (baseline_->town_index(area) >= 0) continue;
    const CohortTable people = outcome.cohorts_of(area, index, precision);
    sum += splits ? in_single_ages(people, {}) : people;
  }
  // County by county, as the outcome works them out.
  for (const int county : counties_) {
    std::vector<CohortTable> split;
    for (const Town& town : towns_) {
      if (town.county != county) continue;
      if (splits && split.empty()) split = outcome.towns_by_single_age(index, county, precision);
      sum += splits ? split[town.index] : outcome.town_cohorts(index, county, town.index, precision);
    }
  }
  return sum;
}

bool Region::is_concerned(const std::set<AreaCode>& areas) const {
  const auto is_named = [&](const AreaCode& code) { return areas.contains(code); };
  const auto is_inside = [&](const AreaCode& code) {
    const Area* area = baseline_->data().find_area(code);
    return area != nullptr && std::find(areas_.begin(), areas_.end(), area->parent) != areas_.end();
  };
  return areas.empty() || level_ == Level::state || is_named(baseline_->model().state) ||
         std::any_of(areas_.begin(), areas_.end(), is_named) ||
         std::any_of(county_areas_.begin(), county_areas_.end(), is_named) ||
         std::any_of(areas.begin(), areas.end(), is_inside);
}

}  // namespace popcast
