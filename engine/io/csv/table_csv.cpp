#include "popcast/io/table_csv.hpp"

#include <string_view>

#include "popcast/core/text.hpp"

namespace popcast {
namespace {

void append_csv_text(std::string& csv, std::string_view text) {
  const auto first = text.find_first_not_of(" '");
  const bool runs_as_formula = first != std::string_view::npos &&
                               std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
  const bool needs_quotes = text.find_first_of(",;\t\"\r\n") != std::string_view::npos;
  if (needs_quotes) csv += '"';
  if (runs_as_formula) csv += '\'';
  for (const char letter : text) {
    if (letter == '"') csv += '"';
    csv += letter;
  }
  if (needs_quotes) csv += '"';
}

}  // namespace

std::string write_csv(const Table& table) {
  std::string csv = join(table.columns, ",") + "\n";
  for (const auto& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (column > 0) csv += ',';
      if (const auto* number = std::get_if<double>(&row[column])) csv += exact_text(*number);
      if (const auto* text = std::get_if<std::string>(&row[column])) append_csv_text(csv, *text);
    }
    csv += '\n';
  }
  return csv;
}

}  // namespace popcast
