#pragma once

#include "popcast/io/import/table/any_table.hpp"
#include "popcast/io/import/table/place_names.hpp"

// The steps that give each column its role, in their order.
namespace popcast {

/// Sets the columns that the mapping corrects, and the table's filters.
void apply_corrections(AnyTable& table);

/// Finds the columns of labels, by their headings and by what they hold.
void find_labels(AnyTable& table, const PlaceNames& names);

/// Finds the columns of figures among the rest, and reports those that are left.
void find_figures(AnyTable& table, const PlaceNames& names);

}  // namespace popcast
