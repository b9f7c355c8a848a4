#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace popcast {

/// A count in a table of the decennial census or the American Community Survey.
struct TableVariable {
  std::string table;  ///< In capitals and with no padding: "B01001", "P12", "DP1".
  int part = 1;       ///< The column of a subject table.
  int line = 0;
  int census = 0;  ///< The census that its spelling belongs to, if only one has it.
};

/// Reads "B01001_003E", tidycensus's "B01001_003", "S0101_C03_002E", "P12_003N", "P012003" and the like.
/// Nothing for a margin of error, a percentage or an annotation.
std::optional<TableVariable> read_table_variable(std::string_view text);

/// The line in American FactFinder's "HD01_S002", "HC01_VC05" or "D003", which do not name their table.
std::optional<int> factfinder_line(std::string_view text);

/// The table that a download is named after: "P12" for "decennialdhc2020.p12-data.csv". Else empty.
std::string table_in_name(std::string_view name);

bool is_survey_table(std::string_view table);

}  // namespace popcast
