#include "popcast/cli/spreadsheet_dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/io/csv/labels.hpp"

namespace popcast::cli {
namespace {

constexpr std::chrono::sys_days spreadsheet_epoch = std::chrono::year(1899) / 12 / 30;

/// Less what is quoted, escaped or in brackets, as colours and locales are.
std::string format_symbols(std::string_view code) {
  std::string symbols;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char letter = code[at];
    if (letter == '"' || letter == '[')
      at = std::min(code.find(letter == '"' ? '"' : ']', at + 1), code.size());
    if (letter == '\\') ++at;
    symbols += letter == '"' || letter == '[' || letter == '\\' ? ' ' : letter;
  }
  return lower_case(symbols);
}

}  // namespace

bool is_built_in_date_format(int id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
}

bool is_date_format(std::string_view code) {
  const std::string symbols = format_symbols(code);
  const std::string key = key_of(symbols.substr(0, symbols.find(';')));
  return !key.empty() && key.find_first_not_of("dmyhsape") == std::string::npos;
}

std::optional<double> days_of_iso_date(std::string_view text) {
  if (text.size() < 10 || !is_digits(concat(text.substr(0, 4), text.substr(5, 2), text.substr(8, 2))))
    return {};
  const auto part = [&](std::size_t at, std::size_t length) {
    return std::stoi(std::string(text.substr(at, length)));
  };
  const std::chrono::year_month_day date = std::chrono::year(part(0, 4)) / part(5, 2) / part(8, 2);
  if (!date.ok()) return {};
  return (std::chrono::sys_days(date) - spreadsheet_epoch).count();
}

std::string date_text(double days) {
  constexpr double last_day = 2'958'465;
  constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                              "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  if (!(days >= 0 && days <= last_day)) return exact_text(days);
  const std::chrono::year_month_day date(spreadsheet_epoch + std::chrono::days(static_cast<int>(days)));
  const std::string month = months.at(static_cast<unsigned>(date.month()) - 1);
  const auto day = static_cast<unsigned>(date.day());
  return day == 1 && month != "Apr" ? concat(month, "-", zero_padded(static_cast<int>(date.year()) % 100, 2))
                                    : concat(day, "-", month);
}

}  // namespace popcast::cli
