#include "popcast/core/text.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/recommended/steps.hpp"

namespace popcast {
namespace {

void note_recommended_assumptions(const recommended::StatePast& past, Model& model) {
  model.notes.remark(
      "trend_sets_total"_code,
      "For ten years each county's total follows its trend. Births and deaths on record shape its ages, and "
      "net migration is the rest of the change; a scenario moves the total.");
  if (past.last_known_year > past.launch) {
    model.notes.remark("totals_observed"_code,
                       concat("County totals up to ", past.last_known_year,
                              " are the newest estimates; only their ages are projected."));
  }
  for (const recommended::CountyPast& county : past.counties) {
    if (county.fertility_level) continue;
    model.notes.stand_in(
        "births_from_children"_code,
        "With no recent births on record, the level of fertility is estimated from the children under five.",
        county.area);
  }
}

void fit_recommended(const FitInputs& inputs, Model& model) {
  const recommended::StatePast past = recommended::read_past(inputs);
  recommended::fit_with(recommended::tuned(), past, model);
  note_recommended_assumptions(past, model);
}

}  // namespace

Method recommended_method() {
  return {.id = "recommended",
          .title = "Recommended",
          .summary =
              "Each county's growth starts near its recent pace and settles to what has followed in counties "
              "with a similar size and past, while births, deaths and moves shape its ages. It was chosen by "
              "testing on past decades, and its likely range comes from those errors.",
          .grid = single_ages_to_85,
          .fit = fit_recommended,
          .town_trend = TownTrend::damped,
          .has_ranges = true};
}

}  // namespace popcast
