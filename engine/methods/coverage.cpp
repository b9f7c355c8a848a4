#include "popcast/methods/coverage.hpp"

#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/precedence.hpp"

namespace popcast {
namespace {

std::optional<double> state_total_on_record(const FitInputs& inputs) {
  for (const Measure measure : {Measure::population, Measure::long_run_population}) {
    const YearSeries totals =
        winning_totals(inputs.evidence.records(inputs.state, measure), inputs.evidence.known_until());
    if (totals.contains(inputs.launch)) return totals.at(inputs.launch);
  }
  return {};
}

}  // namespace

std::string county_without_ages(const Evidence& evidence, const AreaCode& state, std::optional<int> year) {
  const std::vector<AreaCode> counties = evidence.children(state);
  std::map<int, std::set<AreaCode>> with_ages;
  for (const AreaCode& county : counties) {
    for (const Observed& record : evidence.records(county, Measure::population)) {
      if (has_ages(*record.cells)) with_ages[record.year].insert(county);
    }
  }
  const auto found =
      year || with_ages.empty() ? with_ages.find(year.value_or(0)) : std::prev(with_ages.end());
  for (const AreaCode& county : counties) {
    if (found == with_ages.end() || found->second.contains(county)) continue;
    return concat("County ", county, " lacks some ages or a sex in ", found->first,
                  "; write 0 where there is nobody. ");
  }
  return "";
}

void check_coverage(const FitInputs& inputs) {
  for (const AreaCode& county : inputs.evidence.children(inputs.state)) {
    if (std::find(inputs.counties.begin(), inputs.counties.end(), county) != inputs.counties.end()) continue;
    inputs.notes.warn("county_left_out"_code,
                      concat("A county with no population for ", inputs.launch,
                             " is left out. Add its figures, unless it no longer exists."),
                      county);
  }
  // Wider than any revision between two series of estimates.
  constexpr double tolerated_gap = 0.05;
  const auto on_record = state_total_on_record(inputs);
  if (!on_record) return;
  double sum = 0;
  for (const AreaCode& county : inputs.counties)
    sum += interpolate(inputs.history.looking().totals(county), inputs.launch).value_or(0);
  if (std::abs(sum - *on_record) <= tolerated_gap * *on_record) return;
  inputs.notes.warn(
      "state_incomplete"_code,
      concat("The state's figures are the sum of the counties in the data, ", readable_text(sum), " in ",
             inputs.launch, ", but the whole state had ", readable_text(*on_record),
             sum < *on_record ? ". Some counties may be missing."
                              : ". Old and redrawn counties may both be counted."),
      inputs.state);
}

}  // namespace popcast
