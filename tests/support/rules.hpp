#pragma once

#include <cmath>
#include <numeric>
#include <string>

#include "popcast/core/text.hpp"
#include "popcast/projection/outcome.hpp"

namespace popcast::testing {

inline double sum_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

inline bool is_sound(std::span<const double> people, Precision precision) {
  return std::all_of(people.begin(), people.end(), [&](double count) {
    return count >= 0 && std::isfinite(count) &&
           (precision == Precision::exact || count == std::floor(count));
  });
}

/// Whether each of a county's towns has its total by age too, and they add up to the county's cohorts to
/// within `margin`.
inline bool town_ages_add_up(const Outcome& outcome, int index, int county, Precision precision,
                             double margin) {
  const std::vector<TownShare>& towns = outcome.baseline().towns(county).shares;
  CohortTable left = outcome.county_cohorts(index, county, precision);
  for (std::size_t town = 0; town < towns.size(); ++town) {
    const CohortTable people = outcome.cohorts_of(towns[town].town.code, index, precision);
    if (!is_sound(people.cells(), precision) ||
        std::abs(people.total() - outcome.towns(county).at(index, precision)[town]) > margin)
      return false;
    left -= people;
  }
  return towns.empty() || std::all_of(left.cells().begin(), left.cells().end(),
                                      [&](double people) { return std::abs(people) <= margin; });
}

/// The first of the rules for every method that the outcome breaks; empty if it keeps them all.
inline std::string broken_rule(const Outcome& outcome, Precision precision) {
  // Sums of billions lose their last digits.
  double largest = 0;
  const auto margin = [&] { return precision == Precision::exact ? 1e-6 + 1e-12 * largest : 0; };
  const auto differ = [&](double one, double other) { return !(std::abs(one - other) <= margin()); };
  const std::vector<double> state = outcome.totals_of(outcome.baseline().model().state, precision);
  for (int index = 0; index < static_cast<int>(state.size()); ++index) {
    const std::vector<double>& totals = outcome.county_totals(index, precision);
    const std::vector<double>& exact = outcome.county_totals(index, Precision::exact);

    const std::vector<Components> flows = outcome.county_components(std::max(0, index - 1), precision);
    largest = std::max(largest, state[index]);
    if (std::abs(state[index] - sum_of(exact)) > 0.5 + 1e-5 + 1e-12 * largest)
      return concat("counties do not sum to the state in step ", index);
    for (int county = 0; county < static_cast<int>(totals.size()); ++county) {
      const std::string where =
          concat(" in ", outcome.projection().counties[county]->area, ", ", outcome.years()[index]);
      if (std::abs(totals[county] - exact[county]) >= 1)
        return "rounding moved a total by a person or more" + where;
      if (!is_sound(outcome.county_cohorts(index, county, precision).cells(), precision))
        return "a cohort is negative or not a number" + where;
      if (differ(outcome.county_cohorts(index, county, precision).total(), totals[county]))
        return "cohorts do not sum to the county" + where;
      const std::vector<double>& towns = outcome.towns(county).at(index, precision);
      if (!is_sound(towns, precision)) return "a town is negative or not a number" + where;
      if (!towns.empty() && differ(sum_of(towns), totals[county]))
        return "towns do not sum to the county" + where;
      // The counties take turns, since a state's towns by age are many.
      const bool has_turn = totals.size() < 4 || county % std::ssize(state) == index;
      if (has_turn && !town_ages_add_up(outcome, index, county, precision, margin()))
        return "towns' ages do not add up" + where;
      if (index == 0) continue;
      const Components& flow = flows[county];
      if (!is_sound(std::array{flow.births, flow.deaths}, precision))
        return "births or deaths are negative" + where;
      const double start = outcome.county_totals(index - 1, precision)[county];
      if (differ(start + flow.births - flow.deaths + flow.net_migration, totals[county]))
        return "the components do not balance" + where;
    }
  }
  return "";
}

}  // namespace popcast::testing
