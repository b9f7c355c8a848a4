#pragma once

#include "popcast/io/import/reading.hpp"

// A table as data.census.gov shows it: its lines down the rows, and columns for each place.
namespace popcast {

struct ViewColumn {
  Column column = 0;
  std::string place;  ///< "York County, Maine".
  int part = 1;       ///< As in `TableVariable`.
};

Column view_labels(const Sheet& sheet);

/// The columns of counts, less those of margins of error and percentages.
std::vector<ViewColumn> view_columns(const Sheet& sheet);

/// The header of the CSV download, or the last row of the workbook's.
bool is_view_header(const Header& header);

}  // namespace popcast
