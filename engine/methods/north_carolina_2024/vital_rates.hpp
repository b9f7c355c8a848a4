#pragma once

#include "popcast/methods/north_carolina_2024/races.hpp"

namespace popcast::north_carolina {

/// The state's rates for one race.
struct RaceRates {
  CohortTable death_rates;
  CohortTable relative_mortality;  ///< Those rates over the rates of all races.
  CohortTable birth_rates;         ///< In the women's row, by age at the birth.
  double female_share = NewbornRates{}.female_share;
  double child_race = 1;  ///< Children of this race for each birth to its mothers.
};

std::vector<RaceRates> state_rates(const FitInputs& inputs, const Settings& settings,
                                   const BasePopulation& base);

/// Each race's step with no movers: the state's rates, or the county's own life table, scaled to its
/// births and deaths.
/// `not_held` is the part of each cell that dies and gives birth.
std::vector<StepRates> county_rates(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                                    std::vector<RaceRates> state, std::span<const CohortTable> launch,
                                    const CohortTable& not_held);

}  // namespace popcast::north_carolina
