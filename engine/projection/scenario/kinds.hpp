#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

class Planner;

/// Each change works on those of earlier stages. Settings come late, so that they are met.
enum class ChangeStage : std::uint8_t { past_migration, stops, additions, set_rates, counts };

enum class Areas : std::uint8_t { states_and_counties, towns, any };

/// What makes two changes of one kind and area rivals, of which only one can hold.
enum class Rivalry : std::uint8_t { none, same_ages_and_year, always };

struct Kind {
  ChangeKind kind;
  std::string_view name;
  Areas areas;
  ChangeStage stage;
  Rivalry rivalry;
  void (*plan)(Planner& planner, const Change& change);
};

std::span<const Kind> all_kinds();

const Kind& kind_of(ChangeKind kind);

}  // namespace popcast
