#include "popcast/dataset/history/single_ages.hpp"

#include <cstdlib>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/demography/age_splitting.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/model_schedules.hpp"
#include "popcast/demography/raking.hpp"

namespace popcast {
namespace {

constexpr int furthest_lending_years = 10;

const Observed* nearest_single_ages(const std::vector<Observed>& records, int year) {
  const Observed* nearest = nullptr;
  int distance = furthest_lending_years + 1;
  for (const Observed& record : records) {
    if (std::abs(record.year - year) >= distance || !has_ages(*record.cells, 1)) continue;
    nearest = &record;
    distance = std::abs(record.year - year);
  }
  return nearest;
}

/// Reshapes one five-year group after `real`, the single ages of `years` later.
void borrow_shape(CohortTable& people, Sex sex, AgeRange group, const CohortTable& real, int years) {
  static const CohortTable lived = years_lived(model_death_rates());
  // Peaks and dips made by leaving home stay at their ages. All others move up with their cohort.
  constexpr AgeRange leaving_home{18, 24};
  const int shift = group.overlaps(leaving_home) ? 0 : years;
  const AgeRange then{group.first + shift, group.last + shift};
  if (then.first < 0 || then.last >= five_year_ages.open_age || (shift != 0 && then.overlaps(leaving_home)))
    return;

  std::array<double, five_year_ages.width> shape{};
  for (int age = group.first; age <= group.last; ++age) {
    shape[age - group.first] = real(sex, age + shift) * lived(sex, age) / lived(sex, age + shift);
  }
  if (sum_of(shape) <= 0) return;
  scale_to_total(shape, people.total(sex, group));
  // Movers blur a cohort's shape, so it counts for half beside the smooth curve.
  const double trust = shift == 0 ? 1 : 0.5;
  for (int age = group.first; age <= group.last; ++age) {
    people(sex, age) += trust * (shape[age - group.first] - people(sex, age));
  }
}

}  // namespace

const Observed* lender_of_single_ages(const Timeline& timeline, int year) {
  return has_ages(timeline.source_of(year), 1) ? nullptr : nearest_single_ages(timeline.records(), year);
}

CohortTable single_ages_in(const Timeline& timeline, int year, const CohortTable& oldest_shape) {
  const Cells& source = timeline.source_of(year);
  CohortTable guide = single_age_people(source, oldest_shape);
  const Observed* lender = lender_of_single_ages(timeline, year);
  if (lender != nullptr) {
    const CohortTable real = single_age_people(*lender->cells, oldest_shape);
    for (const Sex sex : sexes) {
      for (int index = 0; index + 1 < five_year_ages.size(); ++index) {
        borrow_shape(guide, sex, five_year_ages.range(index), real, lender->year - year);
      }
    }
    impose(source, guide, oldest_shape);
  }
  if (const Cells* corrections = timeline.corrections_in(year)) {
    guide = split_like(timeline.people(year), std::move(guide));
    impose(*corrections, guide, oldest_shape);
  }
  return split_like(timeline.people(year), std::move(guide));
}

}  // namespace popcast
