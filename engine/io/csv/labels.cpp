#include "popcast/io/csv/labels.hpp"

#include <algorithm>
#include <array>

#include "popcast/io/csv/numbers.hpp"

namespace popcast {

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

std::string_view unguarded(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" '");
  const bool is_guarded = text.starts_with('\'') && first != std::string_view::npos &&
                          std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
  return text.substr(is_guarded ? 1 : 0);
}

}  // namespace popcast
