#pragma once

#include "popcast/demography/raking.hpp"
#include "popcast/methods/north_carolina_2024/forecasts.hpp"

namespace popcast::north_carolina {

inline constexpr std::array<const char*, 4> origin_race_names{"hispanic_white", "hispanic_nonwhite",
                                                              "non_hispanic_white", "non_hispanic_nonwhite"};

/// People by sex and five-year age, for each of `origin_race_names`.
using OriginTables = std::array<CohortTable, origin_race_names.size()>;

/// One county's Hispanic origin by race, fitted once and then laid over any projection of its races.
class OriginModel {
 public:
  /// Nothing if the county lacks origin by race and age at the launch.
  static std::optional<OriginModel> fit(const FitInputs& inputs, const Settings& settings,
                                        const AreaCode& county);

  /// Hamilton-Perry's projection, `years` after the launch: Hispanic, non-Hispanic White, and the rest.
  std::array<CohortTable, 3> preliminary(int years) const;

  /// That projection raked to the forecast of origin, and to the White and non-White people of each age.
  OriginTables controlled(int years, const CohortTable& white, const CohortTable& nonwhite) const;

 private:
  /// Women or men by origin (rows) and by White and non-White (columns).
  Matrix origin_by_race(int years, Sex sex, double white, double nonwhite) const;

  OriginTables launch_;
  std::vector<std::array<CohortTable, 3>> every_fifth_year_;
  GroupForecasts by_origin_and_sex_;
};

}  // namespace popcast::north_carolina
