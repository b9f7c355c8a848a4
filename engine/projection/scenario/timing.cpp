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

std::vector<int> years_covered(const Model& model, const Change& change, Notes& notes) {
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
  std::vector<int> years(model.step_count);
  for (int year = std::max(from, first_open); year <= std::min(to, horizon); ++year)
    ++years[(year - model.launch - 1) / model.grid.width];
  return years;
}

std::vector<double> progress_by_step(const Model& model, const Change& change) {
  require_possible_years(model, change);
  const int known = model.last_known_year();
  const double span = std::max(1, change.to.value_or(known) - known);
  std::vector<double> progress(model.step_count);
  for (int year = known + 1; year <= model.year_after(model.step_count); ++year) {
    progress[(year - model.launch - 1) / model.grid.width] += std::min(1.0, (year - known) / span);
  }
  for (double& sum : progress) sum /= model.grid.width;
  return progress;
}

}  // namespace popcast
