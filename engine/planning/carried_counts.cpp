#include "popcast/planning/carried_counts.hpp"

#include <algorithm>

#include "popcast/demography/raking.hpp"

namespace popcast {
namespace {

/// A place with nobody in it keeps none of what was counted there.
double per_driver(double count, double driver) {
  return driver > 0 ? count / driver : count * 0;
}

/// Leaves out the students, prisoners and soldiers whom a scenario adds. `town` is -1 for the county.
CohortTable without_added_quarters(CohortTable people, const CountyPlan& plan, int index, int town = -1,
                                   double share = 1) {
  for (int step = 0; step < index && !plan.steps.empty(); ++step) {
    for (const PlannedMove& move : plan.steps[step].held_changes) {
      const double part = town < 0 || move.town == town ? 1 : move.town < 0 ? share : 0;
      people.add_scaled(move.ages->arrivals, -part * move.people);
    }
  }
  for (double& cell : people.cells()) cell = std::max(cell, 0.0);
  return people;
}

double people_in_households(double people, const PlaceCounts& counts, int year) {
  // A place that is nearly all prison or campus still has a few homes.
  constexpr double least_part = 0.02;
  return std::max(people - interpolate_or_hold(counts.group_quarters, year).value_or(0), least_part * people);
}

/// The baseline's people in a year from the launch on, between the steps around it.
CohortTable projected_people(const Outcome& unchanged, const AreaCode& area, int year) {
  const Model& model = unchanged.baseline().model();
  const int before = std::min((year - model.launch) / model.grid.width, model.step_count);
  const double part = static_cast<double>(year - model.year_after(before)) / model.grid.width;
  CohortTable people = unchanged.cohorts_of(area, before, Precision::exact);
  if (part == 0 || before == model.step_count) return people;
  return people * (1 - part) + unchanged.cohorts_of(area, before + 1, Precision::exact) * part;
}

/// Scales the parts to `total`, leaving the `fixed` ones if the others can make up the gap. False if not.
bool fit_around(std::vector<double>& parts, const std::vector<bool>& fixed, double total) {
  double left = total;
  double others = 0;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    left -= fixed[part] ? parts[part] : 0;
    others += fixed[part] ? 0 : parts[part];
  }
  if (left < 0 || others <= 0) {
    const double sum = sum_of(parts);
    scale_to_total(parts, total);
    return std::abs(sum - total) < 1;
  }
  for (std::size_t part = 0; part < parts.size(); ++part) parts[part] *= fixed[part] ? 1 : left / others;
  return true;
}

bool is_users(const std::optional<PlaceCount>& count) {
  return count && count->series->is_own();
}

void rake_to_county(std::vector<Figures>& towns, Figure figure, double total) {
  if (!if_known(total)) return;
  std::vector<double> parts;
  parts.reserve(towns.size());
  for (const Figures& town : towns) parts.push_back(town[figure]);
  scale_to_total(parts, total);
  for (std::size_t town = 0; town < towns.size(); ++town) towns[town][figure] = parts[town];
}

}  // namespace

CarriedCounts::CarriedCounts(const Baseline& baseline, double weight)
    : baseline_(baseline),
      weight_(weight),
      unchanged_(baseline, {}),
      inputs_(baseline.evidence().logged_in(nullptr), baseline.history(), baseline.model().state) {}

CarriedCounts::Amounts CarriedCounts::drivers(const CohortTable& residents, const AreaCode& area, int county,
                                              int year) {
  const AreaCode& code = baseline_.model().counties[county].area;
  const CohortTable groups = regroup(residents, five_year_ages);
  const double people = groups.total();
  const double headship =
      per_driver((groups * inputs_.rates(code, Measure::households).rates).total(), people);
  const double households =
      people_in_households(people, inputs_.counts(area), year) * std::pow(headship, weight_);
  return {households, households, (groups * inputs_.rates(code, Measure::labor_force).rates).total()};
}

Figures CarriedCounts::figures(const CohortTable& people, const CohortTable& residents, const AreaCode& area,
                               int county, int year, const Amounts& scale) {
  const Amounts driven = drivers(residents, area, county, year);
  Figures figures;
  figures[Figure::households] = scale.households * driven.households;
  // Until the towns are raked, this holds only the vacant ones.
  figures[Figure::homes] = scale.vacant * driven.vacant;
  figures[Figure::labor_force] = scale.workers * driven.workers;
  figures[Figure::in_households] = people_in_households(residents.total(), inputs_.counts(area), year);
  figures[Figure::aged_16_plus] = people.total(Sex::both, {16});
  return figures;
}

/// `usual_households` is the county's scale, for a town with no count of its own.
CarriedCounts::Amounts CarriedCounts::scale_to(const PlaceCounts& counts, const AreaCode& area,
                                               const AmountsByYear& drivers_in, double usual_households) {
  const auto scale_of = [&](const std::optional<PlaceCount>& count, double Amounts::*driver) {
    return count ? per_driver(count->value, drivers_in(count->year).*driver) : unknown;
  };
  Amounts scale{scale_of(counts.households, &Amounts::households), unknown,
                scale_of(counts.labor_force, &Amounts::workers)};
  const double homes = counts.households_with_homes
                           ? scale.households * counts.homes->value / *counts.households_with_homes
                           : scale_of(counts.homes, &Amounts::vacant);
  if (!counts.households) {
    // Else a college town, whose dormitories are not on record, would have more households than homes.
    constexpr double most_occupied = 0.96;
    scale.households = most_occupied * homes < usual_households ? most_occupied * homes : usual_households;
  }
  scale.vacant = homes - or_none(scale.households);
  if (scale.vacant < -1e-9 * homes && (is_users(counts.homes) || is_users(counts.households))) {
    notes_.warn(
        "input_disagrees"_code,
        "With your figures there are more households than homes here, so no home is taken to be vacant. "
        "Give both for the same year.",
        area);
  }
  if (scale.vacant < 0) scale.vacant = 0;
  return scale;
}

const CarriedCounts::Amounts& CarriedCounts::county_scale(int county) {
  if (const auto found = county_scales_.find(county); found != county_scales_.end()) return found->second;
  const AreaCode& code = baseline_.model().counties[county].area;
  const auto drivers_in = [&](int year) {
    return drivers(year >= baseline_.model().launch
                       ? projected_people(unchanged_, code, year)
                       : baseline_.history().looking().nearest_cohorts(code, year, five_year_ages),
                   code, county, year);
  };
  return county_scales_[county] = scale_to(inputs_.counts(code), code, drivers_in, unknown);
}

std::vector<CarriedCounts::Amounts> CarriedCounts::town_drivers(int county, int year) {
  const std::vector<TownShare>& towns = baseline_.towns(county).shares;
  Matrix past;
  if (year < baseline_.model().launch) {
    std::vector<double> totals;
    totals.reserve(towns.size());
    for (const TownShare& town : towns)
      totals.push_back(interpolate_or_hold(town.population, year).value_or(0));
    const CohortTable people =
        baseline_.history().looking().nearest_cohorts(towns.front().town.parent, year, five_year_ages);
    past = divide_ages(people, year, totals, baseline_.town_ages(county).profiles, tuned_town_ages());
    // Each keeps its own total of that year, though some of the others may be known only from later ones.
    for (std::size_t town = 0; town < towns.size(); ++town) scale_to_total(past[town], totals[town]);
  }
  std::vector<Amounts> all;
  for (std::size_t town = 0; town < towns.size(); ++town) {
    const AreaCode& code = towns[town].town.code;
    const CohortTable people = past.empty() ? projected_people(unchanged_, code, year)
                                            : CohortTable::from_cells(five_year_ages, past[town]);
    all.push_back(drivers(people, code, county, year));
  }
  return all;
}

/// The rest of a county has what its towns leave over, in a year when all were counted.
PlaceCounts CarriedCounts::town_counts(int county, int town) {
  const std::vector<TownShare>& towns = baseline_.towns(county).shares;
  const Area& area = towns[town].town;
  PlaceCounts counts = inputs_.counts(area.code);
  if (!area.code.ends_with(rest_of_county_suffix)) return counts;
  for (const auto& [measure, field] : {std::pair{Measure::households, &PlaceCounts::households},
                                       std::pair{Measure::homes, &PlaceCounts::homes}}) {
    int year = std::numeric_limits<int>::max();
    for (int other = 0; other < town; ++other)
      year = std::min(year, (inputs_.counts(towns[other].town.code).*field).value_or(PlaceCount{}).year);
    std::optional<PlaceCount> left = inputs_.count_in(area.parent, measure, year);
    for (int other = 0; left && other < town; ++other) {
      const auto count = inputs_.count_in(towns[other].town.code, measure, year);
      left->value -= count ? count->value : unknown;
    }
    if (left && left->value > 0 && interpolate(towns[town].population, year)) counts.*field = left;
  }
  return counts;
}

/// A user's counts, and those as new as the launch, stay as they are. The other towns make up the county.
void CarriedCounts::fit_to_county(int county, int year, const std::vector<PlaceCounts>& counts,
                                  const std::vector<Amounts>& drivers, std::vector<Amounts>& scales) {
  const AreaCode& code = baseline_.model().counties[county].area;
  const auto stays = [&](const std::optional<PlaceCount>& count) {
    return count && (is_users(count) || count->year >= baseline_.model().launch);
  };
  const Amounts whole = this->drivers(projected_people(unchanged_, code, year), code, county, year);
  for (const auto& [amount, count] : {std::pair{&Amounts::households, &PlaceCounts::households},
                                      std::pair{&Amounts::vacant, &PlaceCounts::homes},
                                      std::pair{&Amounts::workers, &PlaceCounts::labor_force}}) {
    const double total = county_scale(county).*amount * whole.*amount;
    if (!if_known(total)) continue;
    std::vector<double> parts;
    std::vector<bool> fixed;
    bool has_own = false;
    for (std::size_t town = 0; town < scales.size(); ++town) {
      const std::optional<PlaceCount>& own = counts[town].*count;
      parts.push_back(if_known(scales[town].*amount).value_or(county_scale(county).*amount) *
                      drivers[town].*amount);
      fixed.push_back(stays(own));
      has_own = has_own || is_users(own);
    }
    if (!fit_around(parts, fixed, total) && has_own) {
      notes_.warn(
          "input_disagrees"_code,
          "Your towns' households, homes or workers do not fit within their county's, so they are scaled to "
          "it. Give the county's figure too.",
          code);
    }
    for (std::size_t town = 0; town < scales.size(); ++town) {
      const double fitted = per_driver(parts[town], drivers[town].*amount);
      // A count of homes holds while its households move.
      if (amount == &Amounts::households && stays(counts[town].homes))
        scales[town].vacant = std::max(0.0, scales[town].vacant + scales[town].households - fitted);
      // A place with nobody in it yet is like its county.
      scales[town].*amount = drivers[town].*amount > 0 ? fitted : county_scale(county).*amount;
    }
  }
}

const std::vector<CarriedCounts::Amounts>& CarriedCounts::town_scales(int county) {
  if (const auto found = town_scales_.find(county); found != town_scales_.end()) return found->second;
  const std::vector<TownShare>& towns = baseline_.towns(county).shares;
  std::map<int, std::vector<Amounts>> by_year;
  const auto all_in = [&](int year) -> const std::vector<Amounts>& {
    if (!by_year.contains(year)) by_year[year] = town_drivers(county, year);
    return by_year[year];
  };
  std::vector<PlaceCounts> counts;
  std::vector<Amounts> scales;
  for (int town = 0; town < std::ssize(towns); ++town) {
    counts.push_back(town_counts(county, town));
    scales.push_back(scale_to(
        counts.back(), towns[town].town.code, [&](int year) { return all_in(year)[town]; },
        county_scale(county).households));
  }
  const int newest = std::max(baseline_.model().launch, by_year.empty() ? 0 : by_year.rbegin()->first);
  fit_to_county(county, newest, counts, all_in(newest), scales);
  return town_scales_[county] = std::move(scales);
}

Figures CarriedCounts::county(const Outcome& outcome, int county, int index) {
  const CohortTable& people = outcome.county_cohorts(index, county, Precision::exact);
  Figures found =
      figures(people, without_added_quarters(people, outcome.plan().counties[county], index),
              baseline_.model().counties[county].area, county, outcome.years()[index], county_scale(county));
  found[Figure::homes] += or_none(found[Figure::households]);
  return found;
}

std::vector<Figures> CarriedCounts::towns(const Outcome& outcome, int county, int index) {
  const std::vector<TownShare>& shares = baseline_.towns(county).shares;
  const int year = outcome.years()[index];
  std::vector<Figures> towns;
  for (int town = 0; town < std::ssize(shares); ++town) {
    const CohortTable people = outcome.town_cohorts(index, county, town, Precision::exact);
    const CohortTable residents = without_added_quarters(people, outcome.plan().counties[county], index, town,
                                                         shares[town].share.at(year));
    towns.push_back(
        figures(people, residents, shares[town].town.code, county, year, town_scales(county)[town]));
  }
  const Figures whole = this->county(outcome, county, index);
  rake_to_county(towns, Figure::households, whole[Figure::households]);
  rake_to_county(towns, Figure::homes, whole[Figure::homes] - or_none(whole[Figure::households]));
  rake_to_county(towns, Figure::labor_force, whole[Figure::labor_force]);
  for (Figures& town : towns) town[Figure::homes] += or_none(town[Figure::households]);
  return towns;
}

}  // namespace popcast
