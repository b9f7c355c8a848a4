#pragma once

#include <map>
#include <string>
#include <vector>

#include "popcast/dataset/record.hpp"
#include "popcast/io/csv/sheet.hpp"

namespace popcast {

/// The query that a CDC WONDER export repeats under its rows. It alone tells which years, sex or places
/// the rows cover when they are not grouped by them.
struct WonderQuery {
  struct Filter {
    std::string name;
    std::vector<std::string> choices;
    std::size_t line = 0;
  };

  bool is_present = false;
  std::string dataset;
  bool hides_small_cells = true;
  bool hides_zeros = false;
  /// Only those that leave something out.
  std::vector<Filter> filters;

  /// The first and last year in "Natality, 2016-2024 expanded", or zeros.
  std::pair<int, int> years_of_dataset() const;
  /// The estimates that a population export repeats. `last` is the last year in its rows.
  Series population_series(int last) const;
};

WonderQuery read_wonder_query(const Sheet& sheet);

/// What a column or a filter divides the counts by.
enum class WonderAxis : std::uint8_t { year, state, county, age, sex, race, origin, other };

WonderAxis wonder_axis(std::string_view name);

}  // namespace popcast
