#pragma once

#include <optional>
#include <vector>

#include "popcast/methods/fit.hpp"
#include "popcast/methods/recommended/tuning.hpp"

namespace popcast::recommended {

/// Five years of a population, in five-year groups.
struct Period {
  int last_year = 0;
  CohortTable start;
  CohortTable end;
};

/// All that the method takes from one county's record. Nothing here depends on the tuning.
struct CountyPast {
  AreaCode area;
  CohortTable launch;           ///< By single age.
  std::vector<Period> periods;  ///< Up to four, the latest first.
  YearSeries totals;            ///< With no break, to the last known year, which may pass the launch.
  Signals signals{};
  double recent_pace = 0;
  double mortality_level = 1;             ///< Its death rates over the state's.
  std::optional<double> fertility_level;  ///< The same for births, if any are on record.
};

struct StatePast {
  int launch = 0;
  int last_known_year = 0;
  std::vector<CountyPast> counties;
  std::vector<double> birth_rates;           ///< By single age, in the last three years.
  CohortTable death_rates;                   ///< By single age, in the last years outside the pandemic.
  int death_rates_year = 0;                  ///< The middle of those years.
  std::vector<CohortTable> period_survival;  ///< As it was in each period, the latest first.
};

StatePast read_past(const FitInputs& inputs);

/// The part of each five-year group that is alive five years on. Those aged 80-84 and 85+ each have their
/// own.
CohortTable five_year_survival(const CohortTable& death_rates);

/// A year's births, from rates on the grid of `people`.
double births_to(const CohortTable& people, std::span<const double> birth_rates);

}  // namespace popcast::recommended
