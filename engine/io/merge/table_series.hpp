#pragma once

#include "popcast/core/notes.hpp"
#include "popcast/io/draft.hpp"

namespace popcast {

/// What observations tables show of one of their series.
struct SeriesUse {
  int last_year = 0;
  bool repeats_figures = false;  ///< Of those loaded, as an exported table does.
  bool is_described = false;
  bool is_new_edition = false;  ///< Not loaded, or of a later vintage than the one that is.
};

/// Completes the description of each series in `draft`: from `data` if it has the series, else from its id.
std::map<std::string, SeriesUse> settle_table_series(const Dataset& data, Draft& draft, Notes& notes);

}  // namespace popcast
