#include "methods/coverage.hpp"

#include <cmath>

#include "core/text.hpp"

namespace popcast {
namespace {

std::optional<double> state_total_on_record(const FitInputs& inputs) {
  for (const Measure measure : {Measure::population, Measure::long_run_population}) {
    for (const Observed& record : inputs.evidence.records(inputs.state, measure)) {
      if (record.year != inputs.launch) continue;
      if (const auto total = count_of(*record.cells)) return total;
    }
  }
  return {};
}

}  // namespace

void check_coverage(const FitInputs& inputs) {
  for (const AreaCode& county : inputs.evidence.children(inputs.state)) {
    if (std::find(inputs.counties.begin(), inputs.counties.end(), county) != inputs.counties.end()) continue;
    inputs.notes.warn(concat("A county with no population for ", inputs.launch,
                             " is left out. Add its figures, unless it no longer exists."),
                      county);
  }
  // Wider than any revision between two series of estimates.
  constexpr double tolerated_gap = 0.05;
  const auto on_record = state_total_on_record(inputs);
  if (!on_record) return;
  double sum = 0;
  for (const AreaCode& county : inputs.counties)
    sum += interpolate(inputs.history.totals(county), inputs.launch).value_or(0);
  if (std::abs(sum - *on_record) <= tolerated_gap * *on_record) return;
  inputs.notes.warn(
      concat("The state's figures are the sum of the counties in the data, ", readable_text(sum), " in ",
             inputs.launch, ", but the whole state had ", readable_text(*on_record),
             sum < *on_record ? ". Some counties may be missing."
                              : ". Old and redrawn counties may both be counted."),
      inputs.state);
}

}  // namespace popcast
