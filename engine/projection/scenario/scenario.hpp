#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "popcast/core/ages.hpp"
#include "popcast/core/area.hpp"

namespace popcast {

enum class ChangeKind : std::uint8_t {
  fertility,
  fertility_rate,
  life_expectancy,
  migration,
  past_migration,
  no_migration,
  event,
  college,
  group_quarters,
  age_rate,
  town_count,
  new_homes,
  town_share,
  household_size,
  vacancy,
  participation,
};

enum class RateKind : std::uint8_t { fertility, mortality, migration };

/// Where a town's extra people come from.
enum class Origin : std::uint8_t { outside, county };

/// One edit. docs/scenarios.md says which fields each kind uses.
struct Change {
  ChangeKind kind = ChangeKind::migration;
  AreaCode area;
  double amount = 0;             ///< Percent, children, years, people, homes or a rate per 1,000.
  std::optional<int> from = {};  ///< The first year; for a change in one year, that year.
  std::optional<int> to = {};    ///< The last year; for a gradual change, when it is complete.
  std::string ages = {};         ///< A profile's name or a range of ages; empty for the kind's usual one.
  Origin origin = Origin::outside;
  double people_per_home = 0;
  RateKind rate = RateKind::fertility;
  Sex sex = Sex::both;
  double usual_homes = 0;  ///< Of the homes a year, those that the town would have built anyway.

  bool operator==(const Change&) const = default;
};

struct Scenario {
  std::vector<Change> changes;
  std::string name = {};

  bool operator==(const Scenario&) const = default;
};

}  // namespace popcast
