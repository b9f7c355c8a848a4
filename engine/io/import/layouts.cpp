#include <algorithm>
#include <array>
#include "popcast/io/import/own/columns.hpp"

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/import/layouts.hpp"
#include "popcast/io/import/table/header_rows.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

#define POPCAST_LAYOUT_ADDRESS(name) &(name),
constexpr std::array all_layouts{POPCAST_LAYOUTS(POPCAST_LAYOUT_ADDRESS)};
#undef POPCAST_LAYOUT_ADDRESS

using HeaderTest = bool (*)(const Header&);

std::vector<std::string_view> agency_products() {
  std::vector<std::string_view> products;
  for (const Layout* layout : all_layouts) {
    const bool is_new = std::find(products.begin(), products.end(), layout->product) == products.end();
    if (is_new && !layout->product.empty() && layout->author == Author::agency)
      products.push_back(layout->product);
  }
  return products;
}

std::optional<RecognisedSheet> find_header(const std::string& file, std::string_view text,
                                           HeaderTest Layout::*test) {
  constexpr int most_title_rows = 100;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    CsvTokenizer rows(text, delimiter);
    std::string title;
    for (int row = 0; row <= most_title_rows && rows.next() && rows.fault() == CsvTokenizer::Fault::none;
         ++row) {
      const Header header(rows.fields());
      for (const Layout* layout : all_layouts) {
        const HeaderTest passes = layout->*test;
        if (passes == nullptr || !passes(header)) continue;
        Sheet sheet(file, rows, title);
        if (layout->confirms == nullptr || layout->confirms(sheet))
          return RecognisedSheet{layout, std::move(sheet)};
      }
      title += join(rows.fields(), " ") + "\n";
    }
  }
  return {};
}

}  // namespace

RecognisedSheet recognise_sheet(const std::string& file, std::string_view text) {
  if (count_line_ends(text) > limits::rows) {
    throw Error(ErrorCode::too_large, file, ": a file may have at most ", readable_text(limits::rows),
                " rows, and this has more. Split it by state.");
  }
  if (auto found = find_header(file, text, &Layout::recognises)) return std::move(*found);
  if (auto found = find_header(file, text, &Layout::resembles)) return std::move(*found);
  if (auto sheet = find_table(file, text)) return {&any_table_layout, std::move(*sheet)};
  text = trimmed(text);
  if (text.empty()) throw Error(ErrorCode::bad_file, file, ": this file is empty.");
  throw Error(ErrorCode::bad_file, file, ": no row is the header of a known layout. The file starts ",
              quoted_value(text.substr(0, text.find_first_of("\r\n"))), ". popcast reads ",
              join(agency_products()),
              " and its own saved data sets. Put other figures in a table under a row of headings, such as ",
              join(observation_columns), ".");
}

}  // namespace popcast
