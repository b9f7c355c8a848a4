#pragma once

#include "popcast/io/import/table/any_table.hpp"

namespace popcast {

/// Reads the observations table's optional columns, which describe the current row's area and series.
class RowDescriptions {
 public:
  explicit RowDescriptions(const AnyTable& table);

  void describe_area(const AreaCode& code);
  /// The id of the row's series, whose description may be spread over its rows.
  std::string series_of_row();
  bool names_series() const { return !words(series_).empty(); }
  std::string_view source() const { return words(source_); }
  std::string_view vintage() const { return words(vintage_); }

 private:
  std::string_view words(std::optional<Column> column) const;
  double degrees(Column column, double most) const;
  std::vector<AreaCode> other_counties_of(const Area& town) const;
  void describe_number(int& known, int unset, std::optional<Column> column, int least, int most) const;
  void describe_rule(Series& series) const;

  Reading& reading_;
  const Sheet& sheet_;
  std::optional<Column> series_;
  std::optional<Column> vintage_;
  std::optional<Column> base_year_;
  std::optional<Column> pooled_;
  std::optional<Column> estimated_;
  std::optional<Column> source_;
  std::optional<Column> longitude_;
  std::optional<Column> latitude_;
  std::optional<Column> title_;
  std::optional<Column> kind_;
  std::optional<Column> other_counties_;
};

}  // namespace popcast
