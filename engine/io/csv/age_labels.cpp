#include <algorithm>
#include <array>
#include <vector>

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"
#include "popcast/io/limits.hpp"

namespace popcast {
namespace {

/// A label reduced to its numbers and its wording: "Ages 5 to 9" has 5 and 9 in the pattern "#to#".
struct LabelShape {
  std::vector<int> numbers;
  std::string pattern;
  int month = 0;  ///< From a month's name, which the pattern shows as "M".
};

int month_named(std::string_view word) {
  // English, then the spellings of German, French and Spanish spreadsheets that differ from it.
  constexpr std::array<std::string_view, 12> names{
      " january janv ene ", " february ",    " march ",    " april avr abr ",
      " may mai mayo ",     " june ",        " july ",     " august ",
      " september sept ",   " october okt ", " november ", " december "};
  for (std::size_t month = 0; month < names.size() && word.size() >= 3; ++month) {
    if (names[month].find(" " + std::string(word)) != std::string_view::npos)
      return static_cast<int>(month) + 1;
  }
  return 0;
}

void add_label_word(LabelShape& shape, std::string_view word) {
  if (is_one_of(word, {"age", "ages", "aged", "year", "years", "yr", "yrs", "y", "old", "of"})) return;
  const int month = month_named(word);
  if (month != 0) shape.month = month;
  shape.pattern += month != 0 ? "M" : word;
}

LabelShape shape_of_label(std::string_view label) {
  const std::string lower = lower_case(label.substr(0, 60));
  LabelShape shape;
  for (std::string_view rest = lower; !rest.empty();) {
    std::size_t length = 1;
    if (const std::string_view digits = leading_digits(rest); !digits.empty()) {
      length = digits.size();
      shape.numbers.push_back(static_cast<int>(read_whole_number(digits.substr(0, 8)).value_or(0)));
      shape.pattern += '#';
    } else if (rest[0] >= 'a' && rest[0] <= 'z') {
      length = std::min(rest.size(), rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
      add_label_word(shape, rest.substr(0, length));
    } else if (rest.starts_with("≥")) {
      length = 3;
      shape.pattern += ">=";
    } else if (is_one_of(rest.substr(0, 3), {"‐", "‑", "–", "—", "−"})) {
      length = 3;
      shape.pattern += '-';
    } else if (rest.starts_with("\xC2\xA0")) {
      length = 2;
    } else if (std::string_view(" '\"").find(rest[0]) == std::string_view::npos) {
      shape.pattern += rest[0] == '#' ? '?' : rest[0];
    }
    rest.remove_prefix(length);
  }
  return shape;
}

struct CalendarDate {
  int year = 0;  ///< 0 if the text has none.
  int month = 0;
  int day = 0;  ///< Day and month may be swapped.
};

/// A spreadsheet's day number, as a workbook holds a date.
CalendarDate date_of_serial(int serial) {
  CalendarDate date{2000, 1, serial - 36525};
  while (true) {
    constexpr std::array<int, 12> lengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const int length = lengths.at(date.month - 1) + (date.month == 2 && date.year % 4 == 0 ? 1 : 0);
    if (date.day <= length) return date;
    date.day -= length;
    date.year += date.month / 12;
    date.month = date.month % 12 + 1;
  }
}

std::optional<CalendarDate> date_of_shape(const LabelShape& shape) {
  std::string pattern = shape.pattern;
  std::erase_if(pattern,
                [](char mark) { return std::string_view("-/.,").find(mark) != std::string_view::npos; });
  const std::vector<int>& numbers = shape.numbers;
  if (pattern == "#M" || pattern == "M#") {
    return numbers[0] > 99 ? CalendarDate{numbers[0], shape.month, 1}
                           : CalendarDate{0, shape.month, numbers[0]};
  }
  if (pattern == "#M#" || pattern == "M##") return CalendarDate{numbers[1], shape.month, numbers[0]};
  if (pattern == "###" || pattern.starts_with("####:") || pattern.starts_with("###t#:")) {
    return numbers[0] > 99 ? CalendarDate{numbers[0], numbers[1], numbers[2]}
                           : CalendarDate{numbers[2], numbers[0], numbers[1]};
  }
  if (pattern == "#" && numbers[0] > 40'000 && numbers[0] < 70'000) return date_of_serial(numbers[0]);
  return {};
}

/// A range runs upward, so it does not matter which of its ends became the month.
std::optional<AgeRange> ages_of_date(const CalendarDate& date) {
  const AgeRange ages{std::min(date.month, date.day), std::max(date.month, date.day)};
  // Where the day comes first, "10-14" can only be a month and a year: 1 October 2014.
  const int short_year = date.year % 100;
  if (ages.first == 1 && ages.last >= 5 && ages.last <= 12 && short_year > 12 && short_year < 20) {
    return AgeRange{ages.last, short_year};
  }
  if (ages.first < 1 || ages.first > 12 || ages.first == ages.last) return {};
  return ages;
}

std::optional<AgeRange> ages_of_shape(const LabelShape& shape) {
  if (shape.numbers.empty()) return {};
  const std::string& pattern = shape.pattern;
  const int first = shape.numbers.front();
  const int last = shape.numbers.back();
  if (pattern == "#" && first < AgeRange::open) return AgeRange{first, first};
  if (is_one_of(pattern, {"#.#", "#,#"}) && last == 0) return AgeRange{first, first};
  if (is_one_of(pattern, {"#-#", "#to#", "#through#", "#_#", "#--#", "#..#"})) return AgeRange{first, last};
  if (pattern == "#and#" && last == first + 1) return AgeRange{first, last};
  if (is_one_of(pattern, {"<#", "under#", "lessthan#"})) return AgeRange{0, first - 1};
  if (is_one_of(pattern, {"<=#", "#andunder", "#andyounger", "#oryounger"})) return AgeRange{0, first};
  if (is_one_of(pattern, {"#+", "#plus", "#_plus", ">=#", "#andover", "#orover", "#&over", "#andolder",
                          "#orolder", "#&older", "#andabove", "#andup", "#ormore"})) {
    return AgeRange{first, AgeRange::open};
  }
  const auto date = date_of_shape(shape);
  return date ? ages_of_date(*date) : std::nullopt;
}

}  // namespace

std::optional<AgeRange> read_ages(std::string_view text) {
  if (const auto ages = parse_age_label(text)) return ages;
  if (means_total(text)) return AgeRange{};
  const auto ages = ages_of_shape(shape_of_label(text));
  // Going through its label applies the one rule for which ranges exist.
  return ages && ages->last >= ages->first ? parse_age_label(label_of(*ages)) : std::nullopt;
}

std::optional<int> read_year(std::string_view text) {
  auto year = read_whole_number(text);
  if (!year) {
    if (const auto date = date_of_shape(shape_of_label(text))) year = date->year;
  }
  if (!year || *year < limits::first_year || *year > limits::last_year) return {};
  return static_cast<int>(*year);
}

}  // namespace popcast
