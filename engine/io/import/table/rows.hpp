#pragma once

#include "popcast/io/import/table/places.hpp"

namespace popcast {

/// A figure of the current row, with all that its column, its row and its section say of it.
struct TableFigure {
  Column column = 0;
  std::optional<Measure> measure;
  int year = 0;
  Timing timing = Timing::unsaid;
  std::optional<Sex> sex;  ///< Nothing where the row has a code for it.
  std::string_view sex_code;
  std::string_view ages;   ///< A label or a code; empty for all ages.
  std::string_view place;  ///< Where the heading names it.
};

inline Measure measure_of(const TableFigure& figure, const AnyTable& table) {
  return figure.measure.value_or(table.assumed_measure.value_or(Measure::population));
}

/// Goes through a table's rows and joins their labels with the headings. What the codes mean is left open.
class TableRows {
 public:
  TableRows(const AnyTable& table, const PlaceNames& names, Sheet& sheet);
  TableRows(const TableRows&) = delete;
  TableRows& operator=(const TableRows&) = delete;
  ~TableRows() { sheet_.offer_lone_rows({}); }

  bool next();

  /// Why the row is not to be read, or empty.
  std::string_view reason_to_skip() const { return reason_to_skip_; }
  const PlaceLabels& place() const { return place_; }
  /// Valid until the next row. Throws if a label cannot be read.
  const std::vector<TableFigure>& figures();
  /// The same for two rows if and only if their labels are.
  std::string labels() const;
  /// What was taken from the title, from rows that head sections, or from the row above.
  const std::set<std::string>& guesses() const { return guesses_; }

 private:
  bool take_section(std::string_view text, bool is_title);
  bool is_numbered_section();
  void read_place();
  const Heading& label_of_row(std::optional<Column> column);
  void read_labels();
  int year_of_table() const;

  const AnyTable& table_;
  const PlaceNames& names_;
  Sheet& sheet_;
  std::optional<Column> state_, county_, town_, area_, name_, year_, sex_, age_, measure_, group_, status_,
      parts_;
  bool has_places_ = false;
  Heading section_;  ///< Its `rest` is its place.
  Heading row_;
  std::string year_text_;
  std::string sex_text_;
  bool nests_ages_ = false;  ///< A row for a sex heads the rows of its ages.
  std::optional<Sex> sex_above_;
  PlaceLabels place_;
  std::string_view reason_to_skip_;
  std::vector<TableFigure> figures_;
  std::map<Column, std::map<std::string, Heading, std::less<>>> labels_read_;
  std::set<std::string> guesses_;
};

}  // namespace popcast
