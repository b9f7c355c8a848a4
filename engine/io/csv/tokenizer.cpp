#include "popcast/io/csv/tokenizer.hpp"

#include <algorithm>

#include "popcast/io/limits.hpp"

namespace popcast {

std::string_view trimmed(std::string_view text) {
  const auto is_printed = [](char letter) { return letter > ' ' && letter <= '~'; };
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    if (text.empty() || (is_printed(text.front()) && is_printed(text.back()))) break;
    for (const std::string_view space :
         {" ", "\t", "\r", "\n", "\xC2\xA0", "\xE2\x80\x8B", "\xE2\x80\xAF", "\xEF\xBB\xBF"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::size_t count_line_ends(std::string_view text) {
  return std::max(std::count(text.begin(), text.end(), '\n'), std::count(text.begin(), text.end(), '\r'));
}

bool CsvTokenizer::next() {
  if (at_ >= text_.size() || fault_ != Fault::none) return false;
  fields_.clear();
  rewritten_.clear();
  line_ = next_line_++;
  while (true) {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    const bool is_quoted = at_ < text_.size() && text_[at_] == '"';
    fields_.push_back(trimmed(is_quoted ? quoted_field() : plain_field()));
    if (fields_.back().size() > limits::field_bytes && fault_ == Fault::none) fault_ = Fault::field_too_long;
    if (fields_.size() > limits::columns) fault_ = Fault::too_many_fields;
    if (at_ == text_.size() || fault_ != Fault::none) return true;
    const char end = text_[at_++];
    if (end == delimiter_) continue;
    if (end == '\r' && at_ < text_.size() && text_[at_] == '\n') ++at_;
    return true;
  }
}

std::string_view CsvTokenizer::plain_field() {
  const std::size_t start = at_;
  std::size_t end = start;
  while (end < text_.size() && text_[end] != delimiter_ && text_[end] != '\n' && text_[end] != '\r') ++end;
  at_ = end;
  const std::string_view field = text_.substr(start, end - start);
  // ="09001" is how exports make a spreadsheet keep leading zeros.
  const bool is_text_formula = field.size() >= 3 && field.starts_with("=\"") && field.ends_with('"');
  return is_text_formula ? field.substr(2, field.size() - 3) : field;
}

std::string_view CsvTokenizer::quoted_field() {
  const std::size_t start = at_ + 1;
  std::size_t end = text_.find('"', start);
  while (end != std::string_view::npos && text_.substr(end, 2) == "\"\"") end = text_.find('"', end + 2);
  if (end == std::string_view::npos) {
    fault_ = Fault::unclosed_quote;
    return {};
  }
  const std::string_view inside = text_.substr(start, end - start);
  const std::size_t line_ends = count_line_ends(inside);
  next_line_ += line_ends;
  at_ = end + 1;
  const std::string_view after = plain_field();
  const bool has_more = !trimmed(after).empty();
  // A stray quote would otherwise swallow every row up to the next quoted field.
  if (has_more && line_ends > 0) fault_ = Fault::unclosed_quote;
  if (!has_more && inside.find('"') == std::string_view::npos) return inside;

  std::string& field = rewritten_.emplace_back();
  for (std::size_t index = 0; index < inside.size(); index += inside[index] == '"' ? 2 : 1) {
    field += inside[index];
  }
  return field += after;
}

}  // namespace popcast
