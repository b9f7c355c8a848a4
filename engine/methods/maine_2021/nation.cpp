#include "popcast/methods/maine_2021/nation.hpp"

#include <tuple>

#include "popcast/core/error.hpp"
#include "popcast/dataset/movers/survey.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast::maine_2021 {
namespace {

using TablesByYear = std::map<int, CohortTable>;

/// The winning projection by age and sex. A published one should reach back to the launch.
TablesByYear national_projection(const Evidence& evidence, int launch) {
  std::vector<Observed> records = evidence.records(nation_code, Measure::projection);
  std::erase_if(records, [](const Observed& record) { return !table_of(*record.cells, five_year_ages); });
  const auto runs = by_precedence(runs_by_precedence(records, {}), {}, [&](const SeriesRun& run) {
    return Candidate{.series = &run.series(),
                     .last_year = run.records.back().year,
                     .fullness = run.records.front().year <= launch};
  });
  TablesByYear tables;
  if (runs.empty()) return tables;
  for (const Observed& record : runs.front().records)
    tables[record.year] = table_of(*record.cells, five_year_ages).value_or(CohortTable());
  return tables;
}

CohortTable nation_in(const TablesByYear& tables, int year, Notes& notes) {
  const auto after = tables.lower_bound(year);
  if (after != tables.end() && after->first == year) return after->second;
  if (after == tables.end() || after == tables.begin()) {
    const auto& [nearest, table] = after == tables.end() ? *tables.rbegin() : *after;
    notes.stand_in("national_projection_held"_code,
                   concat("The nation's population: its projection ", year > nearest ? "ends" : "begins",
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
      "no_national_projection"_code,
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
