#include "popcast/io/layouts/census.hpp"

#include "popcast/io/csv/labels.hpp"
#include "popcast/io/csv/numbers.hpp"

namespace popcast {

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

Sex census_sex(const Sheet& sheet, Column column) {
  if (!sheet.text(column).empty() && !is_digits(sheet.text(column))) {
    if (const auto sex = read_sex(sheet.text(column))) return *sex;
  }
  const int code = sheet.code(column, 0, 2);
  return code == 0 ? Sex::both : code == 1 ? Sex::male : Sex::female;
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

}  // namespace popcast
