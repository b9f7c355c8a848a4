#include "popcast/io/import/census/api_answer.hpp"

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "popcast/io/csv/sheet.hpp"
#include "popcast/io/import.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
}

/// Takes the parser's events and writes each value out at once, so that no tree is built.
class ApiAnswerReader {
 public:
  ApiAnswerReader(std::string_view file, std::string_view json) : file_(file), json_(json) {}

  std::string read() {
    for (std::string_view rest = trimmed(json_); !rest.empty(); rest = trimmed(json_.substr(at_))) {
      at_ = last_value_end_ = rest.data() - json_.data();
      nlohmann::json::sax_parse(Cursor{this, at_}, Cursor{this, json_.size()}, this,
                                nlohmann::json::input_format_t::json, /*strict=*/false);
    }
    return std::move(csv_);
  }

  bool start_array(std::size_t /*size*/) {
    if (++depth_ > row_depth) refuse_shape("a list inside a row");
    is_row_empty_ = true;
    return true;
  }

  bool end_array() {
    if (depth_-- == row_depth) csv_ += '\n';
    return true;
  }

  bool string(std::string& text) {
    std::string field = "\"";
    for (const char letter : text) {
      field.append(letter == '"' ? 2 : 1, static_cast<unsigned char>(letter) < ' ' ? ' ' : letter);
    }
    return add_value(field + '"');
  }

  bool number_float(double number, const std::string& /*text*/) {
    std::string field = exact_text(number);
    // Three decimals could be taken for thousands.
    if (field.size() > 4 && field[field.size() - 4] == '.') field += '0';
    return add_value(field);
  }

  bool number_integer(std::int64_t number) { return add_value(std::to_string(number)); }
  bool number_unsigned(std::uint64_t number) { return add_value(std::to_string(number)); }
  bool null() { return add_field(""); }
  bool boolean(bool value) { return add_field(value ? "true" : "false"); }
  bool start_object(std::size_t /*size*/) const { refuse_shape("an object"); }
  // The parser asks for these three, which cannot come once objects are refused.
  static bool key(std::string& /*name*/) { return false; }
  static bool end_object() { return false; }
  static bool binary(nlohmann::json::binary_t& /*bytes*/) { return false; }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) const {
    throw Error(ErrorCode::bad_file, place(), ": the JSON is wrong or breaks off at the end of ", last_read(),
                ". Save the Census API's whole answer again, unedited.");
  }

 private:
  static constexpr int row_depth = 2;
  /// The parser keeps all that it has read since the last text or number. This leaves room for the longest
  /// field with every letter escaped.
  static constexpr std::size_t most_bytes_pending = 16 * limits::field_bytes;

  /// Tells the reader how far the parser is, which its events do not.
  struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;

    char operator*() const { return reader->json_[at]; }
    Cursor& operator++() {
      reader->reach(++at);
      return *this;
    }
    bool operator==(const Cursor&) const = default;

    ApiAnswerReader* reader;
    std::size_t at;
  };

  void reach(std::size_t at) {
    at_ = at;
    if (at_ - last_value_end_ <= most_bytes_pending) return;
    throw Error(ErrorCode::too_large, place(), ": a value and the space before it may have at most ",
                limits::field_bytes,
                " bytes, and this has more. Save the Census API's answer again, unedited.");
  }

  bool add_value(std::string_view field) {
    last_value_end_ = at_;
    return add_field(field);
  }

  bool add_field(std::string_view field) {
    if (depth_ != row_depth) refuse_shape("a value outside any row");
    if (!is_row_empty_) csv_ += ',';
    is_row_empty_ = false;
    csv_ += field;
    if (csv_.size() <= largest_file_bytes) return true;
    throw Error(ErrorCode::too_large, place(), ": the rows up to here fill the ", largest_file_bytes >> 20U,
                " MB that a file may have. Split it by state.");
  }

  [[noreturn]] void refuse_shape(std::string_view found) const {
    throw Error(ErrorCode::bad_file, place(), ": there is ", found, " at the end of ", last_read(),
                ". Give a list of rows of plain values, as the Census API does.");
  }

  std::string place() const {
    const std::string_view before = json_.substr(0, at_ - 1);
    const std::string_view line = before.substr(before.find_last_of("\r\n") + 1);
    return concat(file_, ", line ", 1 + count_line_ends(before), ", character ",
                  1 + std::count_if(line.begin(), line.end(), starts_character));
  }

  std::string last_read() const {
    std::size_t start = at_ - std::min<std::size_t>(at_, 30);
    std::size_t end = at_;
    while (start > 0 && !starts_character(json_[start])) --start;
    while (end < json_.size() && !starts_character(json_[end])) ++end;
    return quoted_value(json_.substr(start, end - start));
  }

  std::string_view file_;
  std::string_view json_;
  std::size_t at_ = 0;
  std::size_t last_value_end_ = 0;
  int depth_ = 0;
  bool is_row_empty_ = true;
  std::string csv_;
};

}  // namespace

bool is_api_answer(std::string_view text) {
  text = trimmed(text);
  return text.starts_with('[') && trimmed(text.substr(1)).starts_with('[');
}

std::string csv_of_api_answer(std::string_view file, std::string_view json) {
  return ApiAnswerReader(file, json).read();
}

}  // namespace popcast
