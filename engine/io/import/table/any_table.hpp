#pragma once

#include <set>

#include "popcast/io/import/reading.hpp"
#include "popcast/io/import/table/heading.hpp"

namespace popcast {

struct TableColumn {
  std::string heading;
  Role role = Role::ignore;
  Heading says;               ///< For figures, what they are; `rest` is then their place.
  bool is_corrected = false;  ///< The user gave the role.
  /// Different values from the first rows, less totals. There are many more if the set is large.
  std::set<std::string, std::less<>> values;

  /// True if it has values, and `test` holds for all of them.
  bool holds(bool (*test)(std::string_view)) const;
  bool holds_codes() const;
};

/// A table that no layout knows, and what has been worked out about it so far.
class AnyTable {
 public:
  /// Takes the headings, and a sample of the rows.
  AnyTable(Reading& reading, TableMapping mapping, TableReport& report);

  Reading& reading;
  const TableMapping mapping;
  std::vector<TableColumn> columns;
  std::vector<Column> figures;  ///< The columns that have that role.
  /// The columns of `TableMapping::keep`, each with its value.
  std::vector<std::pair<Column, std::string>> filters;
  std::optional<Measure> assumed_measure;  ///< Of figures that name none, once one is met.
  /// It has the observations table's own columns, and is held to that table's rules.
  bool is_template = false;
  /// It may have codes of the user's own, and its names replace those loaded.
  bool has_own_codes = false;
  /// It has series and vintages, as popcast writes them. Its ages and years mean what they say.
  bool is_exported = false;

  /// The first column with this role.
  std::optional<Column> column(Role role) const;
  /// One of the observations table's optional columns.
  std::optional<Column> description(std::string_view heading) const;
  /// What a correction calls a column.
  const std::string& key_of_column(Column column) const { return report_.columns[column].key; }
  TableMapping correction(Column column, std::string_view meaning) const;

  /// Empty if it was not given.
  std::string_view answer(const std::string& name) const;
  std::optional<int> year_answer(const std::string& name) const;
  [[noreturn]] void refuse_answer(const std::string& name, std::string_view fix) const;

  /// Refuses the table, with the flags that would answer.
  [[noreturn]] void ask(TableQuestion question) const;
  /// Tells of a reading that the table does not spell out: as a warning, unless its own arithmetic bears it
  /// out.
  void tell(NoteKind kind, NoteCode code, std::string_view text, const AreaCode& area = {}) const;
  /// Brings the report up to date with the columns' roles.
  void report_columns() const;

 private:
  void sample_rows();

  TableReport& report_;
};

TableQuestion::Choice answer_choice(std::string label, const std::string& name, std::string value);

}  // namespace popcast
