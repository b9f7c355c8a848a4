#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "popcast/core/cohort_table.hpp"

namespace popcast {

/// The women to whom `StepRates::fertility[a]` applies.
enum class Mothers : std::uint8_t {
  at_start,                    ///< Those in group a when the step begins.
  at_end,                      ///< Those in group a when it ends.
  mean_of_start_and_end,       ///< The mean of those two.
  present_and_half_of_deaths,  ///< The cohort that began in a: stayers, arrivals and half of its deaths.
};

/// What happens to those born during a step, by sex.
struct NewbornRates {
  double female_share = 1 / 2.05;
  std::array<double, 2> survival{1, 1};
  std::array<double, 2> migration_rate{0, 0};
};

/// Everything that moves a population forward by the width of its age groups. Null tables are zeros.
struct StepRates {
  SharedTable survival;           ///< By age at the start. Required.
  SharedTable migration_rate;     ///< Net movers per survivor (at least -1), by age at the start.
  SharedTable migrants;           ///< Net movers as people, by age at the end; group 0 joins the newborns.
  std::vector<double> fertility;  ///< Births per woman over the whole step, so it sums to children per woman.
  Mothers mothers = Mothers::mean_of_start_and_end;
  NewbornRates newborn;
};

struct Components {
  double births = 0;
  double deaths = 0;
  double net_migration = 0;

  Components& operator+=(const Components& other) {
    births += other.births;
    deaths += other.deaths;
    net_migration += other.net_migration;
    return *this;
  }
};

struct StepFlows {
  Components components;
  double unmet_departures = 0;  ///< People asked to leave a group that had no one left.
};

/// end[a + 1] = start[a] * survival[a] * (1 + migration_rate[a]) + migrants[a + 1], never below zero.
/// `end` must be another table with the grid of `start`. Allocates nothing.
StepFlows advance(const CohortTable& start, const StepRates& rates, CohortTable& end);

}  // namespace popcast
