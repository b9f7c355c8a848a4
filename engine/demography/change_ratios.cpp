#include "popcast/demography/change_ratios.hpp"

#include <algorithm>

namespace popcast {
namespace {

constexpr AgeRange ages_of_ratio_mothers{15, 44};

}  // namespace

ChangeRatios change_ratios(const CohortTable& earlier, const CohortTable& later, const ChangeRatios* wider) {
  ChangeRatios ratios = wider != nullptr ? *wider : ChangeRatios{CohortTable(later.grid(), 1)};
  const CohortTable same_people = aged(earlier);
  const double women = later.total(Sex::female, ages_of_ratio_mothers);
  ratios.has_empty_base = women <= 0;
  for (const Sex sex : sexes) {
    if (women > 0) ratios.children[static_cast<std::size_t>(sex)] = later(sex, 0) / women;
    for (int index = 0; index < later.ages(); ++index) {
      const int next = std::min(index + 1, later.ages() - 1);
      if (same_people(sex, next) > 0) {
        ratios.cohort(sex, index) = later(sex, next) / same_people(sex, next);
      } else {
        ratios.has_empty_base = true;
      }
    }
  }
  return ratios;
}

CohortTable apply_ratios(const CohortTable& people, const ChangeRatios& ratios) {
  CohortTable next = aged(people * ratios.cohort);
  const double women = next.total(Sex::female, ages_of_ratio_mothers);
  for (const Sex sex : sexes) next(sex, 0) = women * ratios.children[static_cast<std::size_t>(sex)];
  return next;
}

}  // namespace popcast
