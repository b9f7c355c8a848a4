#include "methods/maine_2021_nation.hpp"

#include <tuple>

#include "core/error.hpp"
#include "dataset/age_bands.hpp"

namespace popcast::maine_2021 {
namespace {

using TablesByYear = std::map<int, CohortTable>;

/// A user's own projection by age and sex, else the newest of those that reach back to the launch.
TablesByYear national_projection(const Evidence& evidence, int launch) {
  using Rank = std::tuple<bool, bool, int, std::string>;
  std::map<Rank, TablesByYear> ranked;
  std::map<std::string, int> first_years;
  for (const Observed& record : evidence.records(nation_code, Measure::projection)) {
    auto table = table_of(*record.cells, five_year_ages);
    if (!table) continue;
    const Series& series = *record.series;
    const int first_year = first_years.try_emplace(series.id, record.year).first->second;
    ranked[{series.vintage == 0, first_year <= launch, series.vintage, series.id}].emplace(record.year,
                                                                                           std::move(*table));
  }
  return ranked.empty() ? TablesByYear{} : ranked.rbegin()->second;
}

CohortTable nation_in(const TablesByYear& tables, int year, Notes& notes) {
  const auto after = tables.lower_bound(year);
  if (after != tables.end() && after->first == year) return after->second;
  if (after == tables.end() || after == tables.begin()) {
    const auto& [nearest, table] = after == tables.end() ? *tables.rbegin() : *after;
    notes.stand_in(concat("The nation's population: its projection ", year > nearest ? "ends" : "begins",
                          " in ", nearest, ", and that year's figures serve for the years beyond."));
    return table;
  }
  const auto before = std::prev(after);
  const double part = static_cast<double>(year - before->first) / (after->first - before->first);
  return before->second * (1 - part) + after->second * part;
}

/// Only the pool's growth shapes the result, so an unchanging nation needs no more than a plausible size.
CohortTable unchanging_nation(const FitInputs& inputs) {
  const auto total = latest_survey(inputs.evidence, nation_code, Measure::long_run_population, inputs.launch);
  if (!total) {
    throw Error(ErrorCode::missing_input,
                "maine-2021 needs the nation's population, and none is on record by ", inputs.launch,
                ". Add a Census Bureau national projection by age and sex (such as np2023_d1_mid.csv).");
  }
  inputs.notes.stand_in(
      "The nation's population: no projection on record was out by the launch, so it keeps its size of that "
      "year, with the state's ages. Students and people moving in then stay level.");
  CohortTable ages(five_year_ages, 1);
  for (const AreaCode& county : inputs.counties)
    ages += inputs.history.cohorts(county, inputs.launch, five_year_ages);
  return scaled_to(ages, total->total());
}

}  // namespace

std::vector<CohortTable> national_path(const FitInputs& inputs) {
  const TablesByYear projected = national_projection(inputs.evidence, inputs.launch);
  std::vector<CohortTable> path;
  if (projected.empty()) {
    path.assign(inputs.step_count + 1, unchanging_nation(inputs));
    return path;
  }
  for (int step = 0; step <= inputs.step_count; ++step) {
    path.push_back(nation_in(projected, inputs.launch + step * five_year_ages.width, inputs.notes));
  }
  return path;
}

}  // namespace popcast::maine_2021
