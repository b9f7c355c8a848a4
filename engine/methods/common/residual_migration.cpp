#include "popcast/methods/common/residual_migration.hpp"

#include <cmath>

#include "popcast/demography/life_table.hpp"
#include "popcast/demography/mobility.hpp"

namespace popcast {
namespace {

// Single ages from here up are a model's split of 85+, so their cohorts are followed as one.
constexpr int first_split_age = 85;
// Added to each rate's base, so that one mover in a nearly empty cell does not set a trend.
constexpr double steadying_person_years = 10;

/// The people `passed` years into a gap, each cohort on a straight line between its two ends.
CohortTable cohorts_between(const CohortTable& start, const CohortTable& end, int passed, int gap) {
  const double weight = static_cast<double>(passed) / gap;
  CohortTable people(start.grid());
  for (const Sex sex : sexes) {
    for (int age = 0; age < people.ages(); ++age) {
      const bool seen_twice = age >= passed && age - passed + gap < first_split_age;
      people(sex, age) = (1 - weight) * start(sex, seen_twice ? age - passed : age) +
                         weight * end(sex, seen_twice ? age - passed + gap : age);
    }
  }
  return people;
}

double net_rate(double arrived, double survivors) {
  return (arrived - survivors) / (survivors + steadying_person_years);
}

}  // namespace

PastCohorts past_cohorts(const FitInputs& inputs, const AreaCode& area, int first, int last) {
  const std::vector<int> on_record = inputs.history.years_with_ages(area);
  std::vector<int> years = on_record;
  std::erase_if(years, [&](int year) { return year < first || year > last; });
  if (years.size() < 2) years.assign(on_record.end() - std::min<int>(2, on_record.size()), on_record.end());
  if (years.size() < 2) {
    inputs.notes.stand_in("movers_by_age"_code,
                          "With only one year of population by age, movers follow a model age schedule.",
                          area);
  }

  PastCohorts past;
  for (const int year : years) past[year] = inputs.history.cohorts(area, year, single_ages_to_100);
  return past;
}

CohortTable survival_during(const FitInputs& inputs, const AreaCode& area, const PastCohorts& past) {
  const int last = past.rbegin()->first;
  StepRates rates;
  set_survival(rates, inputs.vital.death_rates(area, std::min(past.begin()->first + 1, last), last,
                                               single_ages_to_100));
  return *rates.survival;
}

CohortTable pooled_migration_rates(const PastCohorts& past, const CohortTable& survival) {
  CohortTable survivors(survival.grid());
  CohortTable arrived(survival.grid());
  for (auto start = past.begin(); start != past.end() && std::next(start) != past.end(); ++start) {
    const auto end = std::next(start);
    const int gap = end->first - start->first;
    survivors += start->second;
    arrived += end->second;
    for (int passed = 1; passed < gap; ++passed) {
      const CohortTable between = cohorts_between(start->second, end->second, passed, gap);
      survivors += between;
      arrived += between;
    }
  }
  survivors *= survival;

  CohortTable rates(survival.grid());
  for (const Sex sex : sexes) {
    const double oldest =
        net_rate(arrived.total(sex, {first_split_age}), survivors.total(sex, {first_split_age - 1}));
    for (int age = 0; age < rates.ages(); ++age) {
      rates(sex, age) =
          age + 1 < first_split_age ? net_rate(arrived(sex, age + 1), survivors(sex, age)) : oldest;
    }
  }
  return rates;
}

CohortTable adjustment_weights(const CohortTable& rates) {
  static const CohortTable typical = typical_mobility(single_ages_to_100);
  // Rates go by age at the start of a year, and the gap is spread at its end.
  CohortTable weights = typical;
  for (const Sex sex : sexes) {
    for (int age = 1; age < weights.ages(); ++age) weights(sex, age) += std::abs(rates(sex, age - 1));
  }
  return weights;
}

}  // namespace popcast
