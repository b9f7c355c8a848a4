#include "popcast/projection/scenario/timing.hpp"

#include "popcast/core/error.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast {
namespace {

// A scenario saved while a year lay ahead must still open once new data have put that year in the past.
// No release has had this year or an earlier one ahead, so those can only be mistakes.
constexpr int never_ahead = 2024;

void require_possible_years(const Model& model, const Change& change) {
  const bool long_past = change.to && *change.to <= std::min(model.launch, never_ahead);
  const bool far_ahead = change.from && *change.from > model.launch + longest_horizon;
  if (!long_past && !far_ahead) return;
  throw Error(ErrorCode::bad_scenario, "The year ", long_past ? *change.to : *change.from,
              " is outside the projection. Choose a year from ", model.last_known_year() + 1, " to ",
              model.year_after(model.step_count), ".");
}

}  // namespace

Years open_years(const Model& model, const Change& change, Notes& notes) {
  require_possible_years(model, change);
  const int first_open = model.last_known_year() + 1;
  const int horizon = model.year_after(model.step_count);
  const int from = change.from.value_or(first_open);
  const int to = change.to.value_or(std::max(from, horizon));
  if (from < first_open || from > horizon) {
    const std::string years = from == to ? concat(from) : concat(from, " to ", to);
    const bool in_part = from < first_open && to >= first_open;
    notes.warn("change_outside_years"_code,
               concat("A change dated ", years, in_part ? " counts only in part" : " has no effect",
                      ": this projection can be changed from ", first_open, " to ", horizon, "."),
               change.area);
  }
  return {std::max(from, first_open), std::min(to, horizon)};
}

std::vector<int> years_by_step(const Model& model, Years years) {
  std::vector<int> counts(model.step_count);
  for (int year = years.first; year <= years.last; ++year) ++counts[step_of(model, year)];
  return counts;
}

std::vector<double> progress_by_step(const Model& model, const Change& change, int start) {
  require_possible_years(model, change);
  start = std::max(start, model.last_known_year());
  const double span = std::max(1, change.to.value_or(start) - start);
  std::vector<double> progress(model.step_count);
  for (int year = start + 1; year <= model.year_after(model.step_count); ++year) {
    progress[step_of(model, year)] += std::min(1.0, (year - start) / span);
  }
  for (double& sum : progress) sum /= model.grid.width;
  return progress;
}

}  // namespace popcast
