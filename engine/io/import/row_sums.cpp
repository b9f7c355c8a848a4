#include "popcast/io/import/row_sums.hpp"

#include <algorithm>

namespace popcast {

void RowSums::add(const AreaCode& area, const RecordKey& key, Sex sex, AgeRange ages, const std::string& part,
                  std::optional<double> value, Column column) {
  // Reading::add counts what is withheld and refuses what is negative.
  if (!value || *value < 0) reading_.add(area, key, sex, ages, value, column);
  auto& parts = sums_[{area, key, sex, ages.first, ages.last}];
  const Part& first = parts.try_emplace(part, Part{value, reading_.sheet.line()}).first->second;
  if (first.value == value) return;
  reading_.sheet.fail(column,
                      concat("disagrees with line ", first.line, ", which counts the same ",
                             describe_record(area, key), ". Remove or correct one of these duplicates."));
}

void RowSums::finish(double divisor) {
  for (const auto& [which, parts] : sums_) {
    const auto& [area, key, sex, first_age, last_age] = which;
    std::optional<double> sum = 0;
    std::size_t line = parts.begin()->second.line;
    for (const auto& [name, part] : parts) {
      sum = sum && part.value ? std::optional(*sum + *part.value) : std::nullopt;
      line = std::min(line, part.line);
    }
    if (sum) reading_.add_from_line(area, key, {sex, {first_age, last_age}, *sum / divisor}, line);
  }
}

}  // namespace popcast
