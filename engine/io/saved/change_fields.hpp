#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "popcast/projection/scenario/scenario.hpp"

namespace popcast {

/// The member of `Change` that a JSON field fills. `year` fills both `from` and `to`.
enum class Slot : std::uint8_t {
  amount,
  from,
  to,
  year,
  mover_ages,
  age_band,
  origin,
  people_per_home,
  usual_homes,
  rate,
  sex
};

struct ChangeField {
  std::string_view name;
  Slot slot = Slot::amount;
  bool required = false;
  double least = 0;
  double most = 0;
};

struct ChangeForm {
  ChangeKind kind = ChangeKind::migration;
  std::vector<ChangeField> fields;  ///< Besides "kind" and "area".
};

/// How each kind of change is written in JSON. Reading and writing both follow this one table.
const std::vector<ChangeForm>& change_forms();

}  // namespace popcast
