#include "popcast/dataset/history/surveys.hpp"

#include <algorithm>

#include "popcast/dataset/age_cells.hpp"

namespace popcast {

bool is_survey(const Series& series) {
  return !series.is_own() && series.id.starts_with("acs");
}

std::vector<Observed> history_records(const Evidence& evidence, const AreaCode& area,
                                      const std::string& group) {
  std::vector<Observed> records = evidence.records(area, Measure::population, group);
  const auto is_surveyed = [](const Observed& record) { return is_survey(*record.series); };
  const auto has_better_ages = [&](const Observed& record) {
    return !is_surveyed(record) && has_ages(*record.cells);
  };
  if (std::any_of(records.begin(), records.end(), is_surveyed) &&
      std::any_of(records.begin(), records.end(), has_better_ages))
    std::erase_if(records, is_surveyed);
  return records;
}

}  // namespace popcast
