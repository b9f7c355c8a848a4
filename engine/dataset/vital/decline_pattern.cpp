#include "popcast/dataset/vital/decline_pattern.hpp"

#include <algorithm>
#include <charconv>

#include "popcast/core/error.hpp"
#include "popcast/dataset/national_tables.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast {
namespace {

/// "75-80", "75" and "77.5" all name the band that starts at 75.
int band_named(const std::string& group) {
  int years = 0;
  if (!group.empty() && std::from_chars(group.data(), group.data() + group.size(), years).ec != std::errc{}) {
    throw Error(ErrorCode::bad_file, "A mortality_decline row has the group \"", group,
                "\". Name a band of life expectancy, such as 75-80, or leave the group empty.");
  }
  return years / 5 * 5;
}

/// Each row stands at its group's first age. A sex with no rows takes those of both sexes, or of the other.
std::vector<double> pace_in(const Cells& cells, Sex sex) {
  std::map<Sex, std::map<int, double>> by_sex;
  for (const Cell& cell : cells) by_sex[cell.sex].try_emplace(cell.ages.first, cell.value);
  return pace_by_single_age(by_sex.contains(sex) ? by_sex.at(sex) : by_sex.rbegin()->second);
}

DeclinePattern supplied_pattern(const Evidence& evidence, const AreaCode& area) {
  DeclinePattern pattern;
  std::vector<std::string> groups = evidence.groups(area, Measure::mortality_decline);
  groups.emplace_back();
  for (const std::string& group : groups) {
    const auto records =
        latest_first(evidence.records(area, Measure::mortality_decline, group), evidence.known_until());
    if (records.empty()) continue;
    for (const Sex sex : sexes) {
      pattern.by_sex[static_cast<std::size_t>(sex)].try_emplace(band_named(group),
                                                                pace_in(records.front().read(), sex));
    }
  }
  return pattern;
}

}  // namespace

DeclinePattern decline_pattern_for(const Evidence& evidence, const AreaCode& state, int launch,
                                   Notes& notes) {
  for (const AreaCode& area : {state, AreaCode(nation_code)}) {
    if (DeclinePattern pattern = supplied_pattern(evidence, area); !pattern.by_sex[0].empty()) return pattern;
  }
  std::map<int, CohortTable> tables = national_death_rates(evidence);
  std::erase_if(tables, [&](const auto& entry) {
    return entry.first > launch || (entry.first >= first_pandemic_year && entry.first <= last_pandemic_year);
  });
  constexpr int shortest_trend = 5;
  if (tables.empty() || tables.rbegin()->first - tables.begin()->first < shortest_trend) {
    notes.stand_in(
        "mortality_decline_model"_code,
        "Gains in life expectancy are shared among the ages by a fixed model, as too few life tables are "
        "known.");
    return model_decline_pattern();
  }
  for (const auto& [year, table] : tables) read_national_death_rates(evidence, year, year);
  notes.stand_in(
      "mortality_decline_pattern"_code,
      concat(
          "Gains in life expectancy are shared among the ages as they were in the nation's life tables of ",
          tables.begin()->first, "-", tables.rbegin()->first, ", pandemic years aside."));
  return estimate_decline_pattern(tables);
}

}  // namespace popcast
