#include "popcast/io/import/census/codes.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/import/agency_series.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// The April base, ten Julys and the closing census. The 2000s add the July after it.
YearCodes intercensal_codes(int census) {
  return {census_intercensal_series(census), 2, census - 10, census == 2010 ? 13 : 12, 12};
}

/// Until Vintage 2020 the census and the base come first; since then only the base.
YearCodes postcensal_codes(int vintage, bool has_closing_april) {
  YearCodes codes{census_series(vintage), vintage > 2020 ? 2 : 3};
  codes.first_july = codes.series.base_year;
  codes.last_code = codes.first_july_code + vintage - codes.first_july;
  if (vintage % 10 == 0 && has_closing_april) codes.april_code = codes.last_code++;
  return codes;
}

}  // namespace

Sex census_sex(const Sheet& sheet, Column column) {
  if (!sheet.text(column).empty() && !is_digits(sheet.text(column))) {
    if (const auto sex = read_sex(sheet.text(column))) return *sex;
  }
  const int code = sheet.code(column, 0, 2);
  return code == 0 ? Sex::both : code == 1 ? Sex::male : Sex::female;
}

int census_county(const Sheet& sheet, Column column, int state) {
  const long long code = read_whole_number(sheet.text(column)).value_or(0);
  return state > 0 && code / 1000 == state ? static_cast<int>(code % 1000) : sheet.code(column, 0, 999);
}

AgeRange five_year_group(int code) {
  return five_year_ages.range(code - 1);
}

AgeRange census_single_age(const Sheet& sheet, Column column, int oldest) {
  const std::string_view text = sheet.text(column);
  if (!text.empty() && !read_whole_number(text)) {
    if (const auto ages = read_ages(text)) return *ages;
  }
  if (read_whole_number(text) == 999) return {};
  const int age = sheet.code(column, 0, oldest);
  return {age, age == oldest ? AgeRange::open : age};
}

std::optional<int> YearCodes::july_of(int code) const {
  if (code >= limits::first_year) return code;
  if (code < first_july_code || code == april_code) return {};
  return first_july + code - first_july_code - (april_code != 0 && code > april_code ? 1 : 0);
}

YearCodes settle_year_codes(Reading& reading, int highest_code, bool has_age_group_99) {
  const std::string name = reading.base_name();
  const std::string clues = name + " " + lower_case(reading.sheet.title());
  auto named = year_after(clues, {"est", "ccest", "vintage", "v"});
  const bool is_of_2000s = name.find("est00int") != std::string::npos ||
                           (has_age_group_99 && name.find("0int") == std::string::npos);
  if (is_of_2000s) named = 2010;
  const int vintage =
      is_of_2000s
          ? 2010
          : reading.vintage(named, "its Census vintage, on which the meaning of its YEAR codes depends");
  const bool is_intercensal =
      is_of_2000s || (vintage % 10 == 0 && name.find(concat(vintage, "int")) != std::string::npos);
  const bool has_closing_april =
      highest_code == 14 || (highest_code < 13 && name.find("alldata6") != std::string::npos);
  YearCodes codes =
      is_intercensal ? intercensal_codes(vintage) : postcensal_codes(vintage, has_closing_april);

  if (highest_code >= limits::first_year) return codes;
  const std::string mismatch = concat(reading.sheet.file(), ": its YEAR codes run to ", highest_code,
                                      ", but those of Vintage ", vintage, " run to ", codes.last_code, ".");
  if (highest_code > codes.last_code)
    throw Error(ErrorCode::bad_file, mismatch, " Correct the vintage, or the file's name.");
  if (highest_code < codes.last_code) {
    reading.notes.warn(
        "vintage_doubtful"_code,
        mismatch + " Unless its last years were cut off, the vintage is wrong, and so is every year.");
  }
  return codes;
}

}  // namespace popcast
