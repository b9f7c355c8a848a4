#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "popcast/core/error.hpp"
#include "popcast/core/notes.hpp"
#include "popcast/core/table.hpp"
#include "popcast/io/csv/tokenizer.hpp"

namespace popcast {

using Column = std::size_t;

/// A row read as the names of columns. They are looked up by `key_of`.
struct Header {
  explicit Header(const std::vector<std::string_view>& fields);

  /// The column of the first of these names that there is.
  std::optional<Column> find(std::initializer_list<std::string_view> names) const;
  bool has(std::initializer_list<std::string_view> names) const;  ///< All of them.

  std::vector<std::string> labels;
  std::vector<std::string> keys;
};

/// At most about `length` bytes of a text, ending where a character does.
std::string_view cut_text(std::string_view text, std::size_t length);

/// A value in quotes for a message, cut short if it is long.
std::string quoted_value(std::string_view text);

/// The rows under a header, less empty rows, repeated headers and footnotes. Errors name the file, the
/// line, the column and the value.
class Sheet {
 public:
  /// `rows` has just read the header; `title` is the text above it. A header of several rows has the others
  /// in `upper_headers`.
  Sheet(std::string file, CsvTokenizer rows, std::string title, std::vector<Header> upper_headers = {});

  const std::string& file() const { return file_; }
  const std::string& title() const { return title_; }
  const Header& header() const { return header_; }
  const std::vector<Header>& upper_headers() const { return upper_headers_; }

  /// The rows of the title, field by field, for a header that has several rows.
  std::vector<Header> rows_above() const;

  /// Throws if two columns have the name.
  std::optional<Column> find(std::initializer_list<std::string_view> names) const;
  /// Throws if there is no such column.
  Column need(std::initializer_list<std::string_view> names) const;

  bool next();
  std::size_t line() const { return rows_.line(); }
  const std::vector<std::string_view>& fields() const { return rows_.fields(); }
  /// Empty where the column is absent or the row is short.
  std::string_view text(std::optional<Column> column) const;
  /// True for a row of sums that someone added: "Total" stands where `column`'s code belongs, or beside it.
  bool is_sum_row(Column column) const;

  /// A code, or any whole number in a range.
  int code(Column column, int least, int most) const;
  /// A figure from an agency's file, where "1.234" and "1,234" can only be thousands. Nothing if withheld.
  std::optional<double> count(Column column) const;
  /// A figure that may have a fraction. The file's other figures in `siblings`, which are in
  /// order, tell its decimal mark.
  std::optional<double> number(Column column, const std::vector<Column>& siblings, bool is_rate,
                               Notes& notes);

  /// "file.csv, line 12".
  std::string place() const;
  /// Throws "file.csv, line 12: age "x" <problem>".
  [[noreturn]] void fail(Column column, std::string_view problem) const;

  /// The first thousand rows that were taken for footnotes, with their lines.
  const std::vector<std::pair<std::size_t, std::string>>& footnotes() const { return footnotes_; }
  /// A copy that starts at the first row and reports no progress.
  Sheet from_start() const;
  void report_progress(Progress progress) { progress_ = std::move(progress); }
  /// A row with one field is shown to `takes_row` first, and is no footnote if that says true.
  void offer_lone_rows(std::function<bool(std::string_view)> takes_row) { takes_row_ = std::move(takes_row); }

 private:
  /// The first line on which a file's figures show each way of writing numbers, or 0.
  struct NumberStyle {
    std::size_t decimal_point = 0;
    std::size_t decimal_comma = 0;
    std::size_t ungrouped_thousands = 0;
  };

  void check_row() const;
  bool repeats(const Header& header) const;
  bool repeats_header() const;
  bool is_lone_field() const;
  bool is_footnote() const;
  NumberStyle number_style(const std::vector<Column>& columns) const;
  std::optional<double> no_number(Column column) const;

  std::string file_;
  std::string title_;
  Header header_;
  std::vector<Header> upper_headers_;
  CsvTokenizer start_;
  CsvTokenizer rows_;
  Progress progress_;
  std::function<bool(std::string_view)> takes_row_;
  std::size_t rows_read_ = 0;
  std::vector<std::pair<std::size_t, std::string>> footnotes_;
  std::optional<NumberStyle> style_;
  bool warned_of_marks_ = false;
  bool is_below_rule_ = false;  ///< Under WONDER's "---", where a note's last line may be a bare year.
};

}  // namespace popcast
