#pragma once

#include "popcast/io/import/table/any_table.hpp"

// What a table's title and its file's name say of all its figures.
namespace popcast {

Heading title_of(const AnyTable& table);

/// Figures that name no measure are people, unless anything about the table speaks of something else.
Measure measure_of_the_rest(const AnyTable& table);

/// What each figure is to be multiplied by. Asks if the title speaks of thousands.
double factor_of_figures(const AnyTable& table);

/// Warns if the title speaks of some people only, and the table has no column that tells them apart.
void warn_of_narrow_title(const AnyTable& table);

}  // namespace popcast
