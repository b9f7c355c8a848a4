#include "popcast/methods/maine_2021/own_record.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/dataset/movers/survey.hpp"

namespace popcast::maine_2021 {
namespace {

/// In a cohort of this many people, half of a miss is put down to chance.
constexpr double half_by_chance = 200;

/// Stayers and arrivals, by age at the end of the step.
CohortTable five_years_on(const CohortTable& residents, const CountyRates& rates, const CohortTable& nation) {
  const CohortTable survivors = residents * *rates.step.survival;
  return aged(survivors - survivors * rates.migration.out + (nation - survivors) * rates.migration.in);
}

/// Residents at the launch, beside what the rates make of those of five years before. Zeros without that
/// year.
struct Trial {
  CohortTable expected{five_year_ages};
  CohortTable actual{five_year_ages};
};

Trial tried_on_the_past(const FitInputs& inputs, const CountyRates& rates, const CohortTable& nation) {
  const CollegeCounty& county = *rates.county;
  const int start = inputs.launch - five_year_ages.width;
  const std::vector<int> years = inputs.history.years_with_ages(county.area);
  if (!std::binary_search(years.begin(), years.end(), start)) return {};
  const CohortTable before = inputs.history.cohorts(county.area, start, five_year_ages);
  const CohortTable residents = before - before * ratio_of(county.students, county.people);
  return {five_years_on(residents, rates, nation), county.non_college()};
}

/// Expected over actual residents. The state's miss at each age comes from the method and the state's survey,
/// and stays. That survey has no sexes by age, so the sexes may differ only by chance.
CohortTable miss_that_stays(const Trial& state) {
  CohortTable ratios = ratio_of(state.expected, state.actual);
  for (int group = 0; group < ratios.ages(); ++group) {
    const AgeRange ages = five_year_ages.range(group);
    const double actual = state.actual.total(Sex::both, ages);
    if (actual <= 0) continue;
    const double both = state.expected.total(Sex::both, ages) / actual;
    const double chance = 1 / std::sqrt(actual);
    for (const Sex sex : sexes)
      ratios(sex, group) = std::clamp(ratios(sex, group), std::max(0.0, both - chance), both + chance);
  }
  return ratios;
}

/// The residents that the first step should give, if the county departs from the state as it has before.
CohortTable wanted_residents(const CohortTable& projected, const Trial& trial, const CohortTable& as_in_state,
                             const CohortTable& adjustable) {
  CohortTable wanted = projected;
  for (std::size_t cell = 0; cell < wanted.cells().size(); ++cell) {
    const double expected = trial.expected.cells()[cell];
    const double actual = trial.actual.cells()[cell];
    const double people = (actual + expected) / 2;
    const double miss = (actual * as_in_state.cells()[cell] - expected) * people / (people + half_by_chance);
    // As in the method, people arrive in numbers and leave in proportion.
    wanted.cells()[cell] += miss >= 0 ? miss : miss / expected * projected.cells()[cell];
  }
  const CohortTable free = projected * adjustable;
  return projected - free + scaled_to(wanted * adjustable, free.total());
}

void move_to(const CohortTable& wanted, const CohortTable& projected, const CohortTable& nation,
             CountyRates& rates) {
  const CohortTable pool = nation - rates.county->non_college() * *rates.step.survival;
  const CohortTable more_arrivals = ratio_of(wanted - projected, aged(pool));
  for (const Sex sex : sexes) {
    for (int group = 0; group < wanted.ages(); ++group) {
      const int next = std::min(group + 1, wanted.ages() - 1);
      double& in = rates.migration.in(sex, group);
      double& out = rates.migration.out(sex, group);
      if (wanted(sex, next) >= projected(sex, next)) {
        in = std::min(1.0, in + more_arrivals(sex, next));
      } else {
        const double kept = wanted(sex, next) / projected(sex, next);
        in *= kept;
        out = 1 - (1 - out) * kept;
      }
      out = std::min(out, 1 - in);
    }
  }
}

}  // namespace

void follow_own_record(const FitInputs& inputs, const CohortTable& nation,
                       std::vector<CountyRates>& counties) {
  const auto has_pattern = [](const CountyRates& rates) { return rates.from_pattern.total() > 0; };
  if (counties.size() < 2 || std::none_of(counties.begin(), counties.end(), has_pattern)) return;

  std::vector<Trial> trials;
  Trial state;
  for (const CountyRates& rates : counties) {
    trials.push_back(tried_on_the_past(inputs, rates, nation));
    state.expected += trials.back().expected;
    state.actual += trials.back().actual;
  }
  const CohortTable as_in_state = miss_that_stays(state);

  for (std::size_t index = 0; index < counties.size(); ++index) {
    CountyRates& rates = counties[index];
    if (!has_pattern(rates) || trials[index].actual.total() <= 0) continue;
    // The open group takes in two, and is left alone if either has movers on record.
    CohortTable adjustable = aged(rates.from_pattern);
    for (const Sex sex : sexes) adjustable.of(sex).back() = adjustable.of(sex).back() > 1 ? 1 : 0;
    const CohortTable projected = five_years_on(rates.county->non_college(), rates, nation);
    move_to(wanted_residents(projected, trials[index], as_in_state, adjustable), projected, nation, rates);
    inputs.notes.stand_in("movers_from_record"_code,
                          "Net migration by age and sex: it departs from the state's pattern as the county's "
                          "people did in the last five years. Its total is unchanged.",
                          rates.county->area);
  }
}

}  // namespace popcast::maine_2021
