#pragma once

#include <string_view>

#include "popcast/dataset/dataset.hpp"

namespace popcast {

/// Stands in a table's `estimated` column where the rule is written on another row.
inline constexpr std::string_view stand_in_mark = "yes";

/// The series of a user's figures that name none.
Series own_series(int years_pooled = 1);
/// The series that a figure moves to when a user changes it. It builds on the same census.
Series edited_series(const Series& original);

/// Rates do not add up over ages or sexes, as counts do.
bool is_rate(Measure measure);

/// True if `part` counts some of the people that `whole` does, and is not the same cell.
bool is_part_of(const Cell& part, const Cell& whole);

/// A user's cells with the rest of the record filled from `base`. A base cell inside one of the user's is
/// scaled to agree with it, and one that it contradicts is dropped.
Cells complete_from(const Cells& base, const Cells& own, Measure measure);

/// The record of any series that best completes a user's figures for this measure, group and year: the
/// user's earlier one, else the newest with ages. Null if there is none.
const Dataset::Records::value_type* record_to_complete_from(const Dataset& data, const AreaCode& area,
                                                            const RecordKey& key);

/// Adds the areas, series and records of `over`. Where both have one, that of `over` wins.
void lay_over(Dataset& data, Dataset over);

/// Drops every state but one, and the series that only they had. The nation stays.
void keep_state(Dataset& data, const AreaCode& state);

void drop_unused_series(Dataset& data);

}  // namespace popcast
