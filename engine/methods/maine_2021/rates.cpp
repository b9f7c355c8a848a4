#include "popcast/methods/maine_2021/rates.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/demography/life_table.hpp"

namespace popcast::maine_2021 {
namespace {

constexpr double years_in_step = 5;

std::vector<int> recent_years_with_ages(const FitInputs& inputs, const AreaCode& county, int years) {
  std::vector<int> found = inputs.history.years_with_ages(county);
  std::erase_if(found, [&](int year) { return year <= inputs.launch - years; });
  return found;
}

bool has_ages_every_year(const FitInputs& inputs, const AreaCode& county, int years) {
  if (static_cast<int>(recent_years_with_ages(inputs, county, years).size()) == years) return true;
  inputs.notes.remark("base_period_short"_code,
                      concat("Some of the ", years,
                             " years up to the launch have no population by age, so birth and death rates "
                             "are pooled over what there is."),
                      county);
  return false;
}

std::vector<double> mean_yearly_birth_rates(const FitInputs& inputs, const AreaCode& county, int years) {
  const int first = inputs.launch - years + 1;
  std::vector<double> pooled = inputs.vital.birth_rates(county, first, inputs.launch, five_year_ages);
  if (!has_ages_every_year(inputs, county, years)) return pooled;
  std::vector<double> mean(pooled.size());
  for (int year = first; year <= inputs.launch; ++year) {
    const std::vector<double> births = inputs.vital.births(county, year, five_year_ages);
    const CohortTable people = inputs.history.cohorts(county, year, five_year_ages);
    for (int group = 0; group < people.ages(); ++group) {
      const double women = people(Sex::female, group);
      mean[group] += (women > 0 ? births[group] / women : pooled[group]) / years;
    }
  }
  return mean;
}

CohortTable mean_yearly_death_rates(const FitInputs& inputs, const AreaCode& county, int years) {
  const int first = inputs.launch - years + 1;
  CohortTable rates = inputs.vital.death_rates(county, first, inputs.launch, five_year_ages);
  if (!has_ages_every_year(inputs, county, years)) return rates;
  CohortTable deaths(five_year_ages);
  for (int year = first; year <= inputs.launch; ++year)
    deaths += inputs.vital.deaths(county, year, five_year_ages);
  // An even number of years has two middle ones.
  const CohortTable middle = (inputs.history.cohorts(county, first + (years - 1) / 2, five_year_ages) +
                              inputs.history.cohorts(county, first + years / 2, five_year_ages)) *
                             0.5;
  for (std::size_t cell = 0; cell < rates.cells().size(); ++cell) {
    if (middle.cells()[cell] > 0) rates.cells()[cell] = deaths.cells()[cell] / years / middle.cells()[cell];
  }
  return rates;
}

CohortTable five_years_less_students(const CohortTable& movers, const CohortTable& students,
                                     const AreaCode& county, Notes& notes) {
  constexpr double rounding_error = 1e-6;
  CohortTable others = movers - students;
  for (double& cell : others.cells()) {
    if (cell < -rounding_error) {
      notes.warn(
          "movers_floored"_code,
          "Students' moves outnumber all movers in an age group, so its other movers were set to none.",
          county);
    }
    cell = years_in_step * std::max(cell, 0.0);
  }
  return others;
}

}  // namespace

std::vector<double> operational_birth_rates(const FitInputs& inputs, const AreaCode& county, int years) {
  std::vector<double> rates = mean_yearly_birth_rates(inputs, county, years);
  for (double& rate : rates) rate *= years_in_step;
  average_with_next_group(rates);
  std::fill_n(rates.begin(), five_year_ages.index_of(10), 0.0);
  return rates;
}

CohortTable one_year_survival(const FitInputs& inputs, const AreaCode& county, int years) {
  CohortTable survival = CohortTable(five_year_ages, 1) - mean_yearly_death_rates(inputs, county, years);
  for (double& cell : survival.cells()) {
    if (cell >= 0) continue;
    inputs.notes.warn(
        "survival_floored"_code,
        "A year's deaths outnumber the people of an age group, so its survival was set to zero.", county);
    cell = 0;
  }
  return survival;
}

CohortTable operational_survival(const CohortTable& one_year) {
  CohortTable survival = one_year;
  for (double& cell : survival.cells()) cell = std::pow(cell, years_in_step);
  for (const Sex sex : sexes) average_with_next_group(survival.of(sex));
  return survival;
}

NewbornRates newborn_rates(const FitInputs& inputs, const AreaCode& county, int years,
                           const CohortTable& one_year) {
  YearSeries girls_share;
  for (const int year : recent_years_with_ages(inputs, county, years)) {
    const CohortTable people = inputs.history.cohorts(county, year, five_year_ages);
    const double children = people.total(Sex::both, {0, 4});
    if (children > 0) girls_share[year] = people(Sex::female, 0) / children;
  }
  NewbornRates newborn;
  newborn.female_share =
      mean_between(girls_share, inputs.launch - years + 1, inputs.launch).value_or(newborn.female_share);
  for (const Sex sex : sexes) {
    newborn.survival.at(static_cast<std::size_t>(sex)) = std::pow(one_year(sex, 0), years_in_step / 2);
  }
  return newborn;
}

MigrationRates non_college_migration_rates(const CollegeCounty& county, const Movers& movers,
                                           const CohortTable& nation, Notes& notes) {
  const CohortTable residents = county.non_college();
  const CohortTable arriving =
      five_years_less_students(movers.in, county.student_moves.in, county.area, notes);
  const CohortTable leaving =
      five_years_less_students(movers.out, county.student_moves.out, county.area, notes);
  const CohortTable at_risk = residents - arriving + leaving;
  const CohortTable pool = nation - residents;

  MigrationRates rates{CohortTable(five_year_ages), CohortTable(five_year_ages)};
  for (const Sex sex : sexes) {
    for (int group = 0; group < residents.ages(); ++group) {
      if (pool(sex, group) > 0) rates.in(sex, group) = std::min(1.0, arriving(sex, group) / pool(sex, group));
      if (leaving(sex, group) <= 0) continue;
      // The step folds the pool's loss of the county's own survivors into the same rate, which must not
      // pass 1.
      const double most = 1 - rates.in(sex, group);
      const bool capped = leaving(sex, group) >= most * at_risk(sex, group);
      rates.out(sex, group) = capped ? most : leaving(sex, group) / at_risk(sex, group);
      if (capped) {
        notes.warn(
            "out_migration_capped"_code,
            "Five years of moving out pass the people at risk in an age group, so the rate was capped at "
            "everyone leaving.",
            county.area);
      }
    }
  }
  return rates;
}

}  // namespace popcast::maine_2021
