#include <cmath>

#include "fuzz/fuzzing.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/csv/encoding.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/csv/tokenizer.hpp"
#include "popcast/io/table_csv.hpp"

namespace {

using namespace popcast;
using fuzzing::require;

void read_every_way(std::string_view field) {
  for (const auto& number : {read_number(field).with_point, read_number(field).with_comma}) {
    require(!number || read_number(exact_text(*number)).with_point == number,
            "a number reads back as itself");
  }
  const auto ages = read_ages(field);
  require(!ages || read_ages(label_of(*ages)) == ages, "ages read back as themselves");
  const auto code = read_fips(field);
  require(!code || (area_from_fips(*code) && read_fips(*code) == code), "a restored code is a FIPS code");
  require(read_year(field).value_or(2000) > 0, "a year is positive");
}

void check_written_row(const std::vector<std::string_view>& fields) {
  Table table{{"header"}, {{}}};
  for (const std::string_view field : fields) table.rows[0].emplace_back(std::string(field));
  const std::string csv = write_csv(table);
  CsvTokenizer rows(csv, ',');
  require(rows.next() && rows.next() && rows.fields().size() == fields.size(),
          "a written row keeps its fields");
  for (std::size_t column = 0; column < fields.size(); ++column) {
    require(unguarded(rows.fields()[column]) == fields[column], "written text reads back as itself");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  std::string converted;
  Notes notes;
  std::string_view text;
  try {
    text = decode_text("fuzz", fuzzing::text_of(bytes, size), converted, notes);
  } catch (const Error&) {
    return 0;
  }
  CsvTokenizer rows(text, ",;\t|"[size % 4]);
  while (rows.next() && rows.fault() == CsvTokenizer::Fault::none) {
    for (const std::string_view field : rows.fields()) read_every_way(field);
    check_written_row(rows.fields());
  }
  return 0;
}
