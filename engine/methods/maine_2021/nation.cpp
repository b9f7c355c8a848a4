#include "popcast/methods/maine_2021/nation.hpp"

#include <cmath>
#include <map>
#include <optional>

#include "popcast/core/error.hpp"
#include "popcast/dataset/movers/survey.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast::maine_2021 {
namespace {

using RecordsByYear = std::map<int, Observed>;

/// An estimate and a projection of the nation for one year seldom differ by more than this part.
constexpr double usual_national_gap = 0.02;

std::vector<Observed> national_records_by_age(const Evidence& evidence, Measure measure) {
  std::vector<Observed> records = evidence.records(nation_code, measure);
  std::erase_if(records, [](const Observed& record) { return !table_of(*record.cells, five_year_ages); });
  return records;
}

CohortTable read_nation(const Observed& record) {
  return table_of(record.read(), five_year_ages).value_or(CohortTable());
}

std::optional<Observed> national_estimate(const Evidence& evidence, int launch) {
  const RecordsByYear years =
      winners_by_year(national_records_by_age(evidence, Measure::population), evidence.known_until());
  return years.contains(launch) ? std::optional(years.at(launch)) : std::nullopt;
}

/// The winning projection by age and sex, of those that go past the launch. A published one should reach back
/// to the launch, unless it comes with an estimate for that year.
RecordsByYear national_projection(const Evidence& evidence, int launch,
                                  const std::optional<Observed>& estimate) {
  const std::vector<Observed> records = national_records_by_age(evidence, Measure::projection);
  const auto runs = by_precedence(runs_by_precedence(records, {}), {}, [&](const SeriesRun& run) {
    const int first = run.records.front().year;
    const bool follows_estimate =
        estimate && first > launch && first <= launch + five_year_ages.width &&
        (estimate->series->is_own() || estimate->series->vintage == run.series().vintage);
    return Candidate{.series = &run.series(),
                     .last_year = run.records.back().year,
                     .reach = run.records.back().year > launch,
                     .fullness = follows_estimate ? 2 : static_cast<int>(first <= launch)};
  });
  RecordsByYear years;
  if (runs.empty() || runs.front().records.back().year <= launch) return years;
  for (const Observed& record : runs.front().records) years[record.year] = record;
  return years;
}

/// A user's estimate is the paper's base. A published one serves only where the projection begins too late.
void start_from_estimate(RecordsByYear& years, const Observed& estimate, Notes& notes) {
  const int launch = estimate.year;
  const Observed first = years.begin()->second;
  if (!estimate.series->is_own()) {
    if (first.year <= launch) return;
    notes.stand_in("national_estimate"_code,
                   concat("The nation's population in ", launch, ": its projection begins in ", first.year,
                          ", so a published estimate serves. Any gap between the two is read as growth."));
  } else if (years.contains(launch)) {
    const double gap = survey_total(*estimate.cells) / survey_total(*years.at(launch).cells) - 1;
    if (std::abs(gap) > usual_national_gap) {
      notes.warn(
          "national_estimate_differs"_code,
          concat("Your population of the nation in ", launch, " is ", std::lround(100 * std::abs(gap)), "% ",
                 gap > 0 ? "above" : "below",
                 " the national projection's, and the gap is read as a change in students and in people "
                 "moving in. Give a projection that starts from your figures."));
    }
  }
  years[launch] = estimate;
}

CohortTable nation_in(const RecordsByYear& years, int year, Notes& notes) {
  const auto after = years.lower_bound(year);
  if (after != years.end() && after->first == year) return read_nation(after->second);
  if (after == years.end() || after == years.begin()) {
    const auto& [nearest, record] = after == years.end() ? *years.rbegin() : *after;
    notes.stand_in("national_projection_held"_code,
                   concat("The nation's population: its projection ", year > nearest ? "ends" : "begins",
                          " in ", nearest, ", and that year's figures serve for the years beyond."));
    return read_nation(record);
  }
  const auto before = std::prev(after);
  const double part = static_cast<double>(year - before->first) / (after->first - before->first);
  return read_nation(before->second) * (1 - part) + read_nation(after->second) * part;
}

/// Only the pool's growth shapes the result, so an unchanging nation needs no more than a plausible size.
CohortTable unchanging_nation(const FitInputs& inputs, const std::optional<Observed>& estimate) {
  const bool is_given = estimate && estimate->series->is_own();
  const auto total = latest_survey(inputs.evidence, nation_code, Measure::long_run_population, inputs.launch);
  if (!total && !is_given) {
    throw Error(ErrorCode::missing_input,
                "maine-2021 needs the nation's population, and none is on record by ", inputs.launch,
                ". Add a Census Bureau national projection by age and sex (such as np2023_d1_mid.csv).");
  }
  inputs.notes.stand_in(
      "no_national_projection"_code,
      "The nation's population: no projection on record was out by the launch, so it keeps its size of that "
      "year. Students and people moving in then stay level.");
  if (is_given) return read_nation(*estimate);
  CohortTable ages(five_year_ages, 1);
  for (const AreaCode& county : inputs.counties)
    ages += inputs.history.cohorts(county, inputs.launch, five_year_ages);
  return scaled_to(ages, total ? total->read_total() : 0);
}

}  // namespace

std::vector<CohortTable> national_path(const FitInputs& inputs) {
  const auto estimate = national_estimate(inputs.evidence, inputs.launch);
  RecordsByYear projected = national_projection(inputs.evidence, inputs.launch, estimate);
  std::vector<CohortTable> path;
  if (projected.empty()) {
    path.assign(inputs.step_count + 1, unchanging_nation(inputs, estimate));
    return path;
  }
  if (estimate) start_from_estimate(projected, *estimate, inputs.notes);
  for (int step = 0; step <= inputs.step_count; ++step) {
    path.push_back(nation_in(projected, inputs.launch + step * five_year_ages.width, inputs.notes));
  }
  return path;
}

}  // namespace popcast::maine_2021
