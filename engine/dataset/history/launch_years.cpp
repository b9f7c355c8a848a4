#include <algorithm>
#include <map>
#include <set>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/history/history.hpp"
#include "popcast/dataset/history/surveys.hpp"

namespace popcast {
namespace {

struct CountyOnRecord {
  std::set<const Series*> series;
  std::set<int> years_with_ages;
  double latest_total = 0;
  int last_year = 0;
};

bool has_population_in(const Evidence& evidence, const AreaCode& area, int year, bool by_age) {
  const std::vector<Observed> records = history_records(evidence, area);
  return std::any_of(records.begin(), records.end(), [&](const Observed& record) {
    return record.year == year && (by_age ? has_ages(*record.cells) : total_of(*record.cells).has_value());
  });
}

/// A county that was merged away, or not yet formed, is in none of the agency's series for the year.
bool is_off_the_map(const CountyOnRecord& county, const std::set<const Series*>& series_of_year) {
  return std::none_of(series_of_year.begin(), series_of_year.end(), [&](const Series* series) {
    return series->is_own() || county.series.contains(series);
  });
}

}  // namespace

std::vector<int> launch_years(const Evidence& evidence, const AreaCode& state) {
  std::map<int, std::set<const Series*>> series_by_year;
  const auto read = [&](const AreaCode& area) {
    CountyOnRecord county;
    const std::vector<Observed> records = history_records(evidence, area);
    for (const Observed& record : records) {
      county.series.insert(record.series);
      county.last_year = std::max(county.last_year, record.year);
      if (!has_ages(*record.cells)) continue;
      county.years_with_ages.insert(county.years_with_ages.end(), record.year);
      series_by_year[record.year].insert(record.series);
    }
    if (!records.empty()) county.latest_total = total_of(*records.back().cells).value_or(0);
    return county;
  };
  const std::vector<AreaCode> codes = evidence.children(state);
  std::vector<CountyOnRecord> counties;
  counties.reserve(codes.size());
  for (const AreaCode& code : codes) counties.push_back(read(code));
  if (series_by_year.empty()) counties = {read(state)};

  std::vector<int> years;
  for (const auto& [year, series] : series_by_year) {
    double present = 0;
    double absent = 0;
    double long_gone = 0;
    bool is_complete = true;
    for (std::size_t index = 0; index < counties.size() && is_complete; ++index) {
      const CountyOnRecord& county = counties[index];
      const bool has_year = county.years_with_ages.contains(year);
      (has_year ? present : absent) += county.latest_total;
      // A table of one series cannot show that a county was merged away, but by its figures ending.
      if (county.last_year <= year - 5 && !is_off_the_map(county, series)) {
        long_gone += county.latest_total;
        continue;
      }
      is_complete = has_year || (is_off_the_map(county, series) &&
                                 !has_population_in(evidence, codes[index], year, false));
    }
    // Redrawn counties hold about as many people as those they replace; a file of a few counties does not.
    if (is_complete && present >= 0.8 * absent && long_gone <= 0.05 * present) years.push_back(year);
  }
  return years;
}

std::vector<AreaCode> projected_areas(const Evidence& evidence, const AreaCode& state, int launch) {
  std::vector<AreaCode> counties = evidence.children(state);
  std::erase_if(counties,
                [&](const AreaCode& code) { return !has_population_in(evidence, code, launch, false); });
  const auto has_launch_ages = [&](const AreaCode& code) {
    return has_population_in(evidence, code, launch, true);
  };
  if (counties.empty() ||
      (std::none_of(counties.begin(), counties.end(), has_launch_ages) && has_launch_ages(state))) {
    return {state};
  }
  return counties;
}

}  // namespace popcast
