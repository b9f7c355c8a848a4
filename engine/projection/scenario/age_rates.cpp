#include "popcast/projection/scenario/age_rates.hpp"

#include "popcast/core/error.hpp"
#include "popcast/projection/area_rates.hpp"

namespace popcast {
namespace {

AgeRange require_whole_groups(const Change& change, AgeGrid grid) {
  const AgeRange ages = parse_age_label(change.ages).value_or(AgeRange{});
  const bool starts_a_group = ages.first % grid.width == 0 && ages.first <= grid.open_age;
  const bool ends_a_group =
      ages.is_open() || ((ages.last + 1) % grid.width == 0 && ages.last < grid.open_age);
  if (!starts_a_group || !ends_a_group) {
    throw Error(ErrorCode::bad_scenario, "The ages ", change.ages,
                " cut through this method's age groups. Choose whole groups: ", label_of(grid.range(0)), ", ",
                label_of(grid.range(1)), " and so on, up to ", grid.open_age, "+.");
  }
  if (change.rate == RateKind::fertility && !AgeRange{10, 59}.contains(ages)) {
    throw Error(ErrorCode::bad_scenario, "A birth rate is given for the ages ", change.ages,
                ". Choose ages from 10 to 59.");
  }
  return ages;
}

void set_band(CohortTable& table, double neutral, AgeGrid grid, Sex sex, AgeRange ages, double value,
              bool multiply) {
  if (table.empty()) table = CohortTable(grid, neutral);
  for (int index = grid.index_of(ages.first); index <= grid.index_of(ages.last); ++index) {
    table(sex, index) = multiply ? table(sex, index) * value : table(sex, index) + value;
  }
}

}  // namespace

void plan_age_rate(const Baseline& baseline, const Change& change, const std::vector<int>& counties,
                   Plan& plan) {
  const Model& model = baseline.model();
  const AgeRange ages = require_whole_groups(change, model.grid);
  const int first_step = baseline.last_known_index();
  if (first_step >= model.step_count) return;
  const AreaRates::ByAge now = AreaRates(baseline, counties, plan.counties).by_age(first_step);

  for (const Sex sex : sexes) {
    if ((change.sex != Sex::both && change.sex != sex) ||
        (change.rate == RateKind::fertility && sex == Sex::male))
      continue;
    const double rate = now.per_1000(change.rate, sex, ages);
    const double missing_events =
        (change.amount - rate) / 1000 * model.grid.width * now.people.total(sex, ages);
    const double exposed =
        (change.rate == RateKind::migration ? now.survivors : now.residents).total(sex, ages);
    const bool has_people = exposed > 1e-6;
    const double added = has_people ? missing_events / exposed : 0;
    const double factor = rate > 0 ? change.amount / rate : 1;
    if (!has_people || (change.rate == RateKind::mortality && rate <= 0 && change.amount > 0)) {
      plan.notes.warn("rate_not_set"_code,
                      concat("The rate for the ages ", change.ages,
                             " cannot be set: the method has no people or no deaths there."),
                      change.area);
    }
    for (const int county : counties) {
      CountyPlan& edits = plan.counties[county];
      for (int step = first_step; step < model.step_count; ++step) edits.steps[step].uses_age_rates = true;
      if (change.rate == RateKind::fertility) {
        set_band(edits.fertility_factor, 1, model.grid, sex, ages, factor, true);
        set_band(edits.fertility_added, 0, model.grid, sex, ages, factor, true);
        set_band(edits.fertility_added, 0, model.grid, sex, ages, rate > 0 ? 0 : added, false);
      } else if (change.rate == RateKind::mortality) {
        set_band(edits.hazard_factor, 1, model.grid, sex, ages, factor, true);
      } else {
        set_band(edits.migration_added, 0, model.grid, sex, ages, added, false);
      }
    }
  }
}

}  // namespace popcast
