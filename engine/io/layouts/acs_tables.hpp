#pragma once

#include <functional>

#include "popcast/io/layouts/reading.hpp"

namespace popcast {

/// An ACS mobility table: the same cells for everyone, then for each kind of stayer or mover in turn.
struct AcsTable {
  std::string_view id;
  bool is_of_arrivals = true;  ///< By where people live now, not by where they lived a year ago.
  bool is_by_age = true;       ///< Else by sex.

  bool is_subject_table() const { return id == "S0701"; }
  /// Variables in one block: its total, then each age or sex.
  int block_size() const { return is_by_age ? 16 : 3; }
  int variables() const { return block_size() * (is_of_arrivals ? 6 : 5); }
};

const std::vector<AcsTable>& acs_tables();

/// The series of an ACS file, from its name, a year in its rows, or the user.
Series settle_acs_series(const Reading& reading, const AcsTable& table, std::optional<int> year_in_rows);

/// The estimate on a line of the table, from 1. S0701 has a `part` for each kind of mover; the others use 1.
using AcsEstimates = std::function<std::optional<double>(int part, int line)>;

/// Adds one area's people surveyed and those who crossed its boundary. `column` is for messages.
void add_acs_area(Reading& reading, const AcsTable& table, const Series& series, const AreaCode& area,
                  const AcsEstimates& estimate, Column column);

}  // namespace popcast
