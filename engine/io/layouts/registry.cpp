#include <array>
#include <span>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/layouts/layouts.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

constexpr std::array<Layout, 12> known_layouts{{
    {is_census_characteristics_header, read_census_characteristics, 0},
    {is_census_yearly_header, read_census_yearly, 0},
    {is_census_projections_header, read_census_projections, 0},
    {is_wonder_header, read_wonder, 2},
    {is_acs_header, read_acs, 2},
    {is_acs_view_header, read_acs_view, 3},
    {is_ipeds_directory_header, read_ipeds_directory, 2},
    {is_ipeds_distance_header, read_ipeds_distance, 3},
    {is_ipeds_enrolment_header, read_ipeds_enrolment, 4},
    {is_ipeds_residence_header, read_ipeds_residence, 4},
    {is_census_titled_header, read_census_titled, 3},
    {is_observations_header, read_observations, 1},
}};

constexpr std::array<Layout, 1> last_resort_layout{{{resembles_observations_header, read_observations, 1}}};

std::optional<RecognisedSheet> find_header(const std::string& file, std::string_view text,
                                           std::span<const Layout> layouts) {
  constexpr int most_title_rows = 100;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    CsvTokenizer rows(text, delimiter);
    std::string title;
    for (int row = 0; row <= most_title_rows && rows.next() && rows.fault() == CsvTokenizer::Fault::none;
         ++row) {
      const Header header(rows.fields());
      for (const Layout& layout : layouts) {
        if (layout.recognises(header)) return RecognisedSheet{&layout, Sheet(file, rows, title)};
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
  if (auto found = find_header(file, text, known_layouts)) return std::move(*found);
  if (auto found = find_header(file, text, last_resort_layout)) return std::move(*found);
  text = trimmed(text);
  if (text.empty()) throw Error(ErrorCode::bad_file, file, ": this file is empty.");
  throw Error(
      ErrorCode::bad_file, file, ": no row is the header of a known layout. The file starts ",
      quoted_value(text.substr(0, text.find_first_of("\r\n"))),
      ". popcast reads Census estimates (cc-est, co-est, sub-est, nc-est, sc-est) and national projections, "
      "CDC WONDER births and deaths, ACS mobility tables, IPEDS enrolment and its own saved data sets. Put "
      "other figures in a table with the columns area, year, measure, sex, age, value.");
}

}  // namespace popcast
