#pragma once

#include <optional>
#include <string_view>

#include "popcast/methods/north_carolina_2024/settings.hpp"

namespace popcast::north_carolina {

/// How a census race category, such as "black" or "asian+some_other_race", is divided among the five
/// races. Nothing if the name is not a race.
std::optional<ByRace> recode_race(std::string_view category, const ByRace& some_other_race);

/// A group in the data, and how its people are divided among the groups that are projected.
struct GroupSource {
  std::string name;
  std::vector<double> parts;
  bool is_whole = false;  ///< It already holds the people of the other sources of its group.
};

/// A way to divide everyone.
struct Grouping {
  std::vector<std::string> names;  ///< One empty name if everyone is taken together.
  std::vector<GroupSource> sources;
};

/// Everyone at the launch, by county, race, sex and single age.
struct BasePopulation {
  Grouping races;
  std::vector<std::vector<CohortTable>> counties;
  std::vector<CohortTable> state;
};

/// By race where every county has races by age that cover its people; else with everyone together.
BasePopulation base_population(const FitInputs& inputs, const Settings& settings);

CohortTable everyone_in(std::span<const CohortTable> groups);

/// Whether groups with this many people are within 5% of the county's total at the launch, in any series.
bool covers_county(const FitInputs& inputs, const AreaCode& county, double people);

bool has_ages_at_launch(const FitInputs& inputs, const AreaCode& area, const std::string& group);

}  // namespace popcast::north_carolina
