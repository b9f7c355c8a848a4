#pragma once

#include "popcast/io/import/own/descriptions.hpp"
#include "popcast/io/import/table/survey.hpp"

namespace popcast {

/// Tells a table's projected figures from its estimates, and gives them a series under their publisher's
/// name.
class ProjectedFigures {
 public:
  ProjectedFigures(const AnyTable& table, const TableSurvey& survey);

  bool is_projected(const TableFigure& figure) const;
  bool has_publisher() const { return !table_.answer("publisher").empty(); }
  /// The id of the current row's projection. Asks for the publisher if nothing names one.
  const std::string& series(const TableFigure& figure, const RowDescriptions& row);

 private:
  [[noreturn]] void ask_for_publisher() const;

  const AnyTable& table_;
  const TableSurvey& survey_;
  int this_year_;
  std::optional<int> first_year_;  ///< As the user gave it.
  bool is_projection_ = false;     ///< The table has projected people.
  std::string source_;
  std::map<std::string, std::string> series_;
};

}  // namespace popcast
