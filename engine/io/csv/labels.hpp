#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "popcast/core/ages.hpp"
#include "popcast/core/area.hpp"
#include "popcast/dataset/measure.hpp"

// Labels as people type them and as spreadsheets rewrite them. Each reader gives nothing if it cannot tell.
namespace popcast {

std::string_view leading_digits(std::string_view text);
bool is_digits(std::string_view text);
bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices);
std::string lower_case(std::string_view text);

/// Only the ASCII letters and digits, in lower case: "Age Group" and "age_group" are one name.
std::string key_of(std::string_view text);

/// In lower case, with a hyphen for each run of all else: "New Jersey" is "new-jersey".
std::string hyphenated(std::string_view text);

/// "Total", "All", "Grand total" and the like.
bool means_total(std::string_view text);

/// "F", "Female", "Women"; "Both sexes", a total or nothing for both.
std::optional<Sex> read_sex(std::string_view text);

/// "5-9", "5 to 9 years", "Under 5", "85 and over", and ranges made into dates: "9-May", "5-Sep", "Oct-14".
std::optional<AgeRange> read_ages(std::string_view text);

/// "2018", or a date in that year.
std::optional<int> read_year(std::string_view text);

/// The year that follows one of `prefixes` in a lower-case text: "est" finds 2019 in "cc-est2019-agesex".
std::optional<int> year_after(std::string_view text, std::initializer_list<std::string_view> prefixes);

std::optional<Measure> read_measure(std::string_view text);

/// A race or origin under the name that methods know it by; any other in lower case. Empty for everyone.
std::string read_group(std::string_view text);

/// A state's, county's or town's FIPS code with its leading zero restored. Also reads a Census GEO_ID.
std::optional<AreaCode> read_fips(std::string_view text);

/// A number as a code of `width` digits.
std::string zero_padded(long long number, std::size_t width);

/// Without a footnote's mark at its end: "Knox (1)", "2024 [p]".
std::string_view without_footnote_mark(std::string_view text);

/// Without the apostrophe that keeps a spreadsheet from running a text as a formula.
std::string_view unguarded(std::string_view text);

}  // namespace popcast
