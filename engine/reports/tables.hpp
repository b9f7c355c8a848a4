#pragma once

#include <set>
#include <string>
#include <vector>

#include "popcast/projection/outcome.hpp"
#include "popcast/reports/requests.hpp"

namespace popcast {

inline constexpr std::string_view planning_table_name = "planning";

/// Throws, listing the tables, if the method has none of that name.
void require_table(const Method& method, const std::string& name);

/// One state's rows: the state first, then its counties, then any towns asked for. Notes that only this table
/// draws are added. Throws if an area asked for is not projected.
Table make_table(const Outcome& outcome, const TableRequest& request, Notes& notes);

}  // namespace popcast
