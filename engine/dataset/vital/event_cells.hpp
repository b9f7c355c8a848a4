#pragma once

#include "popcast/dataset/record.hpp"

namespace popcast {

/// A record's cells as they apply to a table: births belong to women, whatever the baby's sex.
Cells event_cells(const Cells& cells, Measure measure);

bool has_any_age(const Cells& cells);

/// Tables of births leave out the ages at which there are none, so cells that span 20 to 39 hold them all.
std::optional<double> total_of_births(const Cells& cells);

}  // namespace popcast
