#pragma once

#include <array>
#include <vector>

#include "popcast/methods/fit.hpp"

namespace popcast::north_carolina {

/// The paper's five races, by their names in the data.
inline constexpr std::array<const char*, 5> race_names{"white", "black", "american_indian", "asian_pacific",
                                                       "other"};

/// One number for each of `race_names`.
using ByRace = std::array<double, race_names.size()>;

/// The method's parameters; `parameters()` says what each means.
struct Settings {
  explicit Settings(const ParameterValues& values);

  int history_years;
  int test_years;
  int life_table_year;
  int death_years;
  int fertility_years;
  int birth_years;
  int sex_ratio_years;
  int migration_years;
  int migration_lag;
  double institution_percent;
  double small_cohort;
  ByRace some_other_race{};  ///< Adds up to one.
};

std::vector<Parameter> parameters();

}  // namespace popcast::north_carolina
