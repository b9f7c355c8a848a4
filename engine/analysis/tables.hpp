#pragma once

#include <set>
#include <string>
#include <vector>

#include "analysis/outcome.hpp"

namespace popcast {

/// The four common tables, then the method's own.
std::vector<std::string> table_names(const Method& method);

/// Throws, listing the tables, if the method has none of that name.
void require_table(const Method& method, const std::string& name);

struct TableRequest {
  std::string name = "totals";
  Precision precision = Precision::whole_people;
  std::set<AreaCode> areas = {};  ///< Empty for every area.
};

/// One state's rows: the state first, then its counties. Notes that only this table draws are added.
Table make_table(const Outcome& outcome, const TableRequest& request, Notes& notes);

}  // namespace popcast
