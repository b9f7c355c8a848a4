#include "popcast/io/csv/numbers.hpp"

#include <fast_float/fast_float.h>

#include <cmath>
#include <string>

#include "popcast/io/csv/labels.hpp"

namespace popcast {
namespace {

/// The bytes of the thousands separator that `text` starts with, or 0.
std::size_t separator_length(std::string_view text, char decimal_mark) {
  if (text.starts_with(decimal_mark == '.' ? ',' : '.')) return 1;
  for (const std::string_view mark : {" ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return 0;
}

std::optional<double> read_unsigned(std::string_view text, char decimal_mark) {
  std::string plain(leading_digits(text));
  text.remove_prefix(plain.size());
  // In "2.000E+03" the point can only be a decimal one.
  const bool may_be_grouped = !plain.empty() && plain.size() <= 3 && plain[0] != '0' &&
                              text.find_first_of("eE") == std::string_view::npos;
  while (const std::size_t length = separator_length(text, decimal_mark)) {
    const std::string_view group = leading_digits(text.substr(length));
    if (!may_be_grouped || group.size() != 3) return {};
    plain += group;
    text.remove_prefix(length + group.size());
  }
  if (text.starts_with(decimal_mark)) {
    plain += '.';
    text.remove_prefix(1);
  }
  if (plain.empty()) return {};
  plain += text;
  double value = 0;
  const char* const last = plain.data() + plain.size();
  const auto [end, status] = fast_float::from_chars(plain.data(), last, value);
  if (status != std::errc{} || end != last || !std::isfinite(value)) return {};
  return value;
}

/// Takes the sign off `text`. Accountants write a negative number in brackets.
double take_sign(std::string_view& text) {
  if (text.size() > 2 && text.starts_with('(') && text.ends_with(')')) {
    text = text.substr(1, text.size() - 2);
    return -1;
  }
  for (const std::string_view minus : {"-", "\xE2\x88\x92", "\xE2\x80\x93"}) {
    if (!text.starts_with(minus)) continue;
    text.remove_prefix(minus.size());
    return -1;
  }
  if (text.starts_with('+')) text.remove_prefix(1);
  return 1;
}

}  // namespace

NumberReadings read_number(std::string_view text) {
  if (text.size() <= 15 && is_digits(text)) {
    double value = 0;
    for (const char digit : text) value = value * 10 + (digit - '0');
    return {value, value};
  }
  if (text.starts_with('\'')) text.remove_prefix(1);
  const double sign = take_sign(text);
  NumberReadings readings{read_unsigned(text, '.'), read_unsigned(text, ',')};
  // Adding zero turns -0 into 0.
  if (readings.with_point) readings.with_point = sign * *readings.with_point + 0.0;
  if (readings.with_comma) readings.with_comma = sign * *readings.with_comma + 0.0;
  return readings;
}

std::optional<long long> read_whole_number(std::string_view text) {
  const auto [with_point, with_comma] = read_number(text);
  for (const auto& value : {with_point, with_comma}) {
    if (value && *value == std::trunc(*value) && std::abs(*value) < 1e15)
      return static_cast<long long>(*value);
  }
  return {};
}

bool stands_for_no_figure(std::string_view text) {
  if (text.starts_with('<') || text.find_first_not_of("-.*:()") == std::string_view::npos ||
      is_one_of(text, {"–", "—", "…", "†"}))
    return true;
  return is_one_of(key_of(text), {"suppressed", "na", "n", "x", "d", "s", "null", "none", "missing",
                                  "notavailable", "notapplicable", "withheld", "unknown"});
}

}  // namespace popcast
