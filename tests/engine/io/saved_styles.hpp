#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/tokenizer.hpp"

// Writes a table again in the ways that people and spreadsheets save one.
namespace popcast::testing {

using Grid = std::vector<std::vector<std::string>>;

inline Grid grid_of(std::string_view csv, char delimiter = ',') {
  Grid grid;
  for (CsvTokenizer rows(csv, delimiter); rows.next();)
    grid.emplace_back(rows.fields().begin(), rows.fields().end());
  return grid;
}

inline std::string text_of(const Grid& grid, char delimiter = ',', const std::string& line_end = "\n",
                           bool quotes_all = false) {
  std::string text;
  for (const auto& row : grid) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const bool is_quoted =
          quotes_all || row[column].find_first_of(std::string("\"\n") + delimiter) != std::string::npos;
      if (column > 0) text += delimiter;
      if (is_quoted) text += '"';
      for (const char letter : row[column]) text.append(letter == '"' ? 2 : 1, letter);
      if (is_quoted) text += '"';
    }
    text += line_end;
  }
  return text;
}

inline Grid with_fields(Grid grid, const std::function<std::string(std::string)>& change) {
  for (std::size_t row = 1; row < grid.size(); ++row) {
    for (std::string& field : grid[row]) field = change(field);
  }
  return grid;
}

inline bool is_plain_number(const std::string& field) {
  return !field.empty() &&
         field.find_first_not_of("0123456789.", field[0] == '-' ? 1 : 0) == std::string::npos;
}

/// Numbers lose their leading zeros, as codes do in a spreadsheet.
inline std::string as_number(std::string field, const std::string& thousands = "", char decimal = '.') {
  if (!is_plain_number(field)) return field;
  while (field.size() > 1 && field[0] == '0' && field[1] != '.') field.erase(0, 1);
  const int whole = static_cast<int>(std::min(field.find('.'), field.size()));
  std::replace(field.begin(), field.end(), '.', decimal);
  for (int at = whole - 3; at > (field[0] == '-' ? 1 : 0); at -= 3) field.insert(at, thousands);
  return field;
}

/// What Excel makes of a field that it opens and saves: ten digits, and dates of some age ranges.
inline std::string as_excel_saves(const std::string& field) {
  for (const auto& [range, date] :
       {std::pair("1-4", "4-Jan"), {"5-9", "9-May"}, {"10-14", "14-Oct"}, {"5-17", "17-May"}}) {
    if (field == range) return date;
  }
  if (!is_plain_number(field) || field.find('.') == std::string::npos) return as_number(field);
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%.10G", std::stod(field));
  return digits.data();
}

/// For text whose letters are all in Latin-1.
inline std::string in_latin_1(const std::string& utf8) {
  std::string text;
  for (std::size_t at = 0; at < utf8.size(); ++at) {
    const bool is_pair = utf8[at] == '\xC2' || utf8[at] == '\xC3';
    const int shift = utf8[at] == '\xC3' ? 0x40 : 0;
    text += is_pair ? static_cast<char>(utf8[++at] + shift) : utf8[at];
  }
  return text;
}

inline std::string in_utf16(const std::string& utf8, bool big_endian) {
  std::string text;
  for (const char letter : in_latin_1(utf8))
    text += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return text;
}

}  // namespace popcast::testing
