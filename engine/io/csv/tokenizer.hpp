#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace popcast {

/// Without the white space around it, no-break and zero-width spaces included.
std::string_view trimmed(std::string_view text);

/// Splits text into rows of trimmed fields: RFC 4180 with any delimiter and any line ends.
/// A copy goes on from the same place, which is how readers look ahead.
class CsvTokenizer {
 public:
  enum class Fault : std::uint8_t { none, unclosed_quote, too_many_fields, field_too_long };

  CsvTokenizer(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  /// False at the end of the text. A row with a fault is the last.
  bool next();

  /// Another that reads the same text from its first row.
  CsvTokenizer rewound() const { return {text_, delimiter_}; }

  /// Valid until the next call of `next`.
  const std::vector<std::string_view>& fields() const { return fields_; }
  Fault fault() const { return fault_; }
  /// The line on which the row starts, from 1.
  std::size_t line() const { return line_; }
  char delimiter() const { return delimiter_; }
  double part_done() const { return static_cast<double>(at_) / static_cast<double>(text_.size() + 1); }

 private:
  std::string_view plain_field();
  std::string_view quoted_field();

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  Fault fault_ = Fault::none;
  std::vector<std::string_view> fields_;
  std::deque<std::string> rewritten_;  ///< Fields that are not a piece of the text as it stands.
};

/// Ends of lines, whether "\n", "\r\n" or "\r".
std::size_t count_line_ends(std::string_view text);

}  // namespace popcast
