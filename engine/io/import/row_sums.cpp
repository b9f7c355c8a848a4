#include "popcast/io/import/row_sums.hpp"

#include <algorithm>
#include "popcast/io/limits.hpp"

namespace popcast {

void RowSums::add(const AreaCode& area, const RecordKey& key, Sex sex, AgeRange ages, const std::string& part,
                  std::optional<double> value, Column column) {
  // Reading::add counts what is withheld and refuses what is negative.
  if (!value || *value < 0) reading_.add(area, key, sex, ages, value, column);
  auto& parts = sums_[{area, key, sex, ages.first, ages.last}];
  if (!parts.contains(part))
    reading_.check_limit(++part_count_, limits::summed_parts, "figures to be added up");
  const Part& first = parts.try_emplace(part, Part{value, reading_.sheet.line()}).first->second;
  if (first.value == value) return;
  reading_.sheet.fail(column,
                      concat("disagrees with line ", first.line, ", which counts the same ",
                             describe_record(area, key), ". Remove or correct one of these duplicates."));
}

void RowSums::finish(double divisor, std::optional<double> most_withheld) {
  for (const auto& [which, parts] : sums_) {
    const auto& [area, key, sex, first_age, last_age] = which;
    double sum = 0;
    double withheld = 0;
    std::size_t line = parts.begin()->second.line;
    for (const auto& [name, part] : parts) {
      sum += part.value.value_or(0);
      withheld += part.value ? 0 : 1;
      line = std::min(line, part.line);
    }
    if (withheld == 0 || (most_withheld && withheld * *most_withheld <= sum / 10))
      reading_.add_from_line(area, key, {sex, {first_age, last_age}, sum / divisor}, line);
  }
}

}  // namespace popcast
