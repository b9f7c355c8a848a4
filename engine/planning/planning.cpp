#include "popcast/planning/planning.hpp"

#include <algorithm>

#include "popcast/demography/rounding.hpp"

namespace popcast {
namespace {

void count_ages(const CohortTable& people, Figures& figures) {
  for (const auto& bands : {wide_bands, school_stages}) {
    for (const AgeFigure& band : bands) figures[band.figure] = people.total(Sex::both, band.ages);
  }
}

/// With no known total, each part that is known is rounded by itself.
void round_figure(std::vector<Figures>& places, Figure figure, double total) {
  std::vector<double> parts;
  parts.reserve(places.size());
  for (const Figures& place : places) parts.push_back(place[figure]);
  if (if_known(total)) parts = round_to_total(parts, total);
  for (std::size_t place = 0; place < places.size(); ++place)
    places[place][figure] = std::round(parts[place]);
}

void round_places(std::vector<Figures>& places, const Figures& total) {
  for (const AgeFigure& band : wide_bands) round_figure(places, band.figure, total[band.figure]);
  round_figure(places, Figure::labor_force, total[Figure::labor_force]);
  round_figure(places, Figure::households, total[Figure::households]);
  // The vacant homes are rounded, so that no place has fewer homes than households.
  const auto occupied = [](const Figures& place) { return or_none(place[Figure::households]); };
  for (Figures& place : places) place[Figure::homes] = std::max(place[Figure::homes] - occupied(place), 0.0);
  round_figure(places, Figure::homes, total[Figure::homes] - occupied(total));
  for (Figures& place : places) place[Figure::homes] += occupied(place);

  Matrix stages(places.size());
  std::vector<double> of_places;
  std::vector<double> of_stages;
  for (std::size_t place = 0; place < places.size(); ++place) {
    for (const AgeFigure& stage : school_stages) stages[place].push_back(places[place][stage.figure]);
    of_places.push_back(places[place][Figure::school_age]);
  }
  of_stages.reserve(school_stages.size());
  for (const AgeFigure& stage : school_stages) of_stages.push_back(total[stage.figure]);
  round_to_margins(stages, of_places, round_to_total(of_stages, total[Figure::school_age]));
  for (std::size_t place = 0; place < places.size(); ++place) {
    for (std::size_t stage = 0; stage < school_stages.size(); ++stage)
      places[place][school_stages[stage].figure] = stages[place][stage];
  }
}

}  // namespace

Planning::Planning(const Outcome& outcome, double weight)
    : outcome_(outcome), baseline_(outcome.baseline()), carried_(baseline_, weight) {
  // Homes follow households, so those come first.
  for (const auto& [kind, figure] : {std::pair{ChangeKind::household_size, Figure::households},
                                     std::pair{ChangeKind::vacancy, Figure::homes},
                                     std::pair{ChangeKind::participation, Figure::labor_force}}) {
    for (const Change& change : outcome.plan().planning_settings) {
      if (change.kind == kind) meet(change, figure);
    }
  }
}

std::vector<Figures> Planning::exact_towns(int county, int index) {
  std::vector<Figures> towns = carried_.towns(outcome_, county, index);
  for (std::size_t town = 0; town < towns.size(); ++town)
    towns[town] = with_settings(towns[town], county, baseline_.towns(county).shares[town].town.code, index);
  return towns;
}

const std::vector<Figures>& Planning::counties(int index, Precision precision) {
  std::vector<Figures>& counties = counties_[{index, precision}];
  if (!counties.empty()) return counties;
  Figures state;
  for (int county = 0; county < std::ssize(baseline_.model().counties); ++county) {
    Figures& figures =
        counties.emplace_back(with_settings(carried_.county(outcome_, county, index), county, {}, index));
    if (has_town_settings(county)) {
      Figures sum;
      for (const Figures& town : exact_towns(county, index)) sum += town;
      for (const Figure figure : {Figure::households, Figure::homes, Figure::labor_force})
        figures[figure] = sum[figure];
    }
    count_ages(outcome_.county_cohorts(index, county, precision), figures);
    state += figures;
  }
  if (precision == Precision::exact) return counties;
  for (const Figure figure : {Figure::households, Figure::homes, Figure::labor_force, Figure::school_age})
    state[figure] = std::round(state[figure]);
  round_places(counties, state);
  return counties;
}

const std::vector<Figures>& Planning::towns(int county, int index, Precision precision) {
  std::vector<Figures>& towns = towns_[{county, index, precision}];
  if (!towns.empty()) return towns;
  towns = exact_towns(county, index);
  const std::vector<CohortTable> people = outcome_.towns_by_single_age(index, county, precision);
  for (std::size_t town = 0; town < towns.size(); ++town) count_ages(people[town], towns[town]);
  if (precision != Precision::exact) round_places(towns, counties(index, precision)[county]);
  return towns;
}

Figures Planning::of(const AreaCode& area, int index, Precision precision) {
  const int town = baseline_.town_index(area);
  Figures sum;
  for (const int county : baseline_.counties_of(area))
    sum += town < 0 ? counties(index, precision)[county] : towns(county, index, precision)[town];
  return sum;
}

Figures Planning::of(const std::vector<AreaCode>& areas, int index, Precision precision) {
  Figures sum;
  for (const AreaCode& area : areas) sum += of(area, index, precision);
  return sum;
}

std::optional<Permits> Planning::permits(const std::vector<AreaCode>& areas) {
  Permits sum;
  std::vector<YearSeries> parts;
  for (const AreaCode& area : areas) {
    for (const int county : baseline_.counties_of(area)) {
      const bool is_town = baseline_.town_index(area) >= 0;
      const auto& own =
          carried_.inputs().counts(is_town ? area : baseline_.model().counties[county].area).permits;
      if (!own) return {};
      sum.per_year += own->per_year;
      parts.push_back(own->by_year);
    }
  }
  sum.by_year = sum_where_complete(parts);
  return sum;
}

}  // namespace popcast
