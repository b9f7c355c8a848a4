#include "popcast/io/csv/labels.hpp"
#include <algorithm>
#include <array>
#include <vector>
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
  if (is_one_of(pattern, {"#-#", "#to#", "#through#", "#thru#", "#_#", "#--#", "#..#"}))
    return AgeRange{first, last};
  if (pattern == "#and#" && last == first + 1) return AgeRange{first, last};
  if (is_one_of(pattern, {"<#", "under#", "lessthan#"})) return AgeRange{0, first - 1};
  if (is_one_of(pattern, {"<=#", "#andunder", "#andyounger", "#oryounger"})) return AgeRange{0, first};
  if (is_one_of(pattern, {"#+", "#plus", "#_plus", ">=#", "#andover", "#orover", "#&over", "#andolder",
                          "#orolder", "#&older", "#andabove", "#orabove", "#andup", "#ormore"})) {
    return AgeRange{first, AgeRange::open};
  }
  const auto date = date_of_shape(shape);
  return date ? ages_of_date(*date) : std::nullopt;
}

}  // namespace

std::string_view leading_digits(std::string_view text) {
  std::size_t count = 0;
  while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
  return text.substr(0, count);
}

bool is_digits(std::string_view text) {
  return !text.empty() && leading_digits(text).size() == text.size();
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string key_of(std::string_view text) {
  std::string key = lower_case(text);
  std::erase_if(key,
                [](char letter) { return (letter < 'a' || letter > 'z') && (letter < '0' || letter > '9'); });
  return key;
}

std::string hyphenated(std::string_view text) {
  std::string words;
  for (const char letter : lower_case(text)) {
    const bool is_kept = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
    if (is_kept || !words.ends_with('-')) words += is_kept ? letter : '-';
  }
  return words;
}

bool means_total(std::string_view text) {
  return is_one_of(key_of(text), {"total", "totals", "all", "sum", "subtotal", "grandtotal", "statetotal",
                                  "allcounties", "allages", "allraces", "allorigins", "everyone"});
}

std::optional<Sex> read_sex(std::string_view text) {
  const std::string key = key_of(text);
  if (is_one_of(key, {"female", "females", "f", "fem", "women", "woman", "w"})) return Sex::female;
  if (is_one_of(key, {"male", "males", "m", "men", "man"})) return Sex::male;
  if (is_one_of(key, {"both", "bothsexes", "allsexes", "persons", "t", "b"})) return Sex::both;
  return text.empty() || means_total(text) ? std::optional(Sex::both) : std::nullopt;
}

std::optional<int> year_after(std::string_view text, std::initializer_list<std::string_view> prefixes) {
  for (const std::string_view prefix : prefixes) {
    for (std::size_t at = text.find(prefix); at != std::string_view::npos; at = text.find(prefix, at + 1)) {
      std::string_view rest = text.substr(at + prefix.size());
      if (rest.find_first_of(" _-") == 0) rest.remove_prefix(1);
      const std::string_view digits = leading_digits(rest);
      const bool starts_word = at == 0 || text[at - 1] < 'a' || text[at - 1] > 'z';
      if (starts_word && digits.size() == 4 && digits.starts_with("20")) return read_year(digits);
    }
  }
  return {};
}

std::optional<Measure> read_measure(std::string_view text) {
  if (const auto measure = measure_named(text)) return measure;
  const std::string key = key_of(text);
  if (is_one_of(key, {"pop", "totalpopulation"})) return Measure::population;
  for (const std::string_view name : measure_names()) {
    const std::string known = key_of(name);
    if (known == key || known == key + "s") return measure_named(name);
  }
  return {};
}

std::string read_group(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> synonyms{{
      {"blackorafricanamerican", "black"},
      {"americanindianoralaskanative", "american_indian"},
      {"asianorpacificislander", "asian_pacific"},
      {"twoormoreraces", "other"},
      {"morethanonerace", "other"},
      {"hispanicorlatino", "hispanic"},
      {"nothispanicorlatino", "non_hispanic"},
      {"nothispanic", "non_hispanic"},
      {"nonhispanic", "non_hispanic"},
  }};
  if (text.empty() || means_total(text)) return {};
  const std::string key = key_of(text);
  for (const auto& [synonym, group] : synonyms) {
    if (key == synonym) return std::string(group);
  }
  std::string group = lower_case(text);
  std::replace_if(
      group.begin(), group.end(), [](char letter) { return letter == ' ' || letter == '-'; }, '_');
  return group;
}

std::string zero_padded(long long number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::optional<AreaCode> read_fips(std::string_view text) {
  if (text.size() >= 9 && lower_case(text.substr(7, 2)) == "us") {
    const std::string_view summary_level = text.substr(0, 7);
    if (summary_level == "0100000") return nation_code;
    if (!is_one_of(summary_level, {"0400000", "0500000", "0600000"})) return {};
    text.remove_prefix(9);
  }
  if (text.starts_with('\'')) text.remove_prefix(1);
  // A code in scientific notation has lost its last digits.
  const auto number =
      text.find_first_of("eE+-(") == std::string_view::npos ? read_whole_number(text) : std::nullopt;
  if (!number || *number < 0) return {};
  const std::size_t digits = is_digits(text) ? text.size() : std::to_string(*number).size();
  if (digits <= 2) return zero_padded(*number, 2);
  if (digits == 4 || digits == 5) {
    return *number % 1000 == 0 ? zero_padded(*number / 1000, 2) : zero_padded(*number, 5);
  }
  return digits == 9 || digits == 10 ? std::optional(zero_padded(*number, 10)) : std::nullopt;
}

std::string_view without_footnote_mark(std::string_view text) {
  const std::size_t size = text.size();
  const bool is_marked =
      size > 4 && (text.back() == ')' || text.back() == ']') &&
      (text[size - 3] == '(' || text[size - 3] == '[') &&
      std::string_view("123456789abceprEPR").find(text[size - 2]) != std::string_view::npos;
  return is_marked ? text.substr(0, text.find_last_not_of(' ', size - 4) + 1) : text;
}

std::string_view unguarded(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" '");
  const bool is_guarded = text.starts_with('\'') && first != std::string_view::npos &&
                          std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
  return text.substr(is_guarded ? 1 : 0);
}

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
