#include <algorithm>
#include <cmath>

#include "popcast/dataset/vital/births_by_sex.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/methods/fit.hpp"

namespace popcast {
namespace {

/// The years whose births and deaths are averaged, with the people of each.
struct RecentYears {
  int first = 0;
  std::vector<CohortTable> people;
};

RecentYears recent_years(const FitInputs& inputs, const AreaCode& county) {
  RecentYears years{inputs.launch - static_cast<int>(inputs.parameters.at("years_averaged")) + 1, {}};
  for (int year = years.first; year <= inputs.launch; ++year) {
    years.people.push_back(inputs.history.nearest_cohorts(county, year, five_year_ages));
  }
  return years;
}

/// The mean of one group's yearly rates, over the years in which it had people.
template <typename EventsIn>
double mean_yearly_rate(const RecentYears& years, Sex sex, int group, double if_always_empty,
                        EventsIn events_in) {
  double sum = 0;
  int count = 0;
  for (std::size_t year = 0; year < years.people.size(); ++year) {
    if (years.people[year](sex, group) < 1e-9) continue;
    sum += events_in(year) / years.people[year](sex, group);
    ++count;
  }
  return count > 0 ? sum / count : if_always_empty;
}

std::vector<double> operational_fertility_2010(const FitInputs& inputs, const AreaCode& county,
                                               const RecentYears& years) {
  std::vector<std::vector<double>> births;
  for (int year = years.first; year <= inputs.launch; ++year)
    births.push_back(inputs.vital.births(county, year, five_year_ages));
  std::vector<double> rates = inputs.vital.birth_rates(county, years.first, inputs.launch, five_year_ages);
  for (int group = 0; group < five_year_ages.size(); ++group) {
    rates[group] = 5 * mean_yearly_rate(years, Sex::female, group, rates[group],
                                        [&](std::size_t year) { return births[year][group]; });
  }
  average_with_next_group(rates);
  return rates;
}

CohortTable operational_survival_2010(const FitInputs& inputs, const AreaCode& county,
                                      const RecentYears& years) {
  std::vector<CohortTable> deaths;
  for (int year = years.first; year <= inputs.launch; ++year)
    deaths.push_back(inputs.vital.deaths(county, year, five_year_ages));
  CohortTable rates = inputs.vital.death_rates(county, years.first, inputs.launch, five_year_ages);
  for (const Sex sex : sexes) {
    for (int group = 0; group < rates.ages(); ++group) {
      const double dying = mean_yearly_rate(years, sex, group, rates(sex, group),
                                            [&](std::size_t year) { return deaths[year](sex, group); });
      if (dying > 1)
        inputs.notes.warn("survival_floored"_code,
                          "An age group had more deaths than people; its survival was set to zero.", county);
      rates(sex, group) = std::pow(std::max(0.0, 1 - dying), 5);
    }
    average_with_next_group(rates.of(sex));
  }
  return rates;
}

/// The mean of the girls' yearly shares of births, from `first` on. A year with no births by sex takes their
/// share of its children under five.
double share_of_girls(const FitInputs& inputs, const AreaCode& county, int first,
                      std::span<const CohortTable> people) {
  constexpr double usual_boys_per_girl = 1.05;
  constexpr double far_from_usual = 0.1;
  double sum = 0;
  int count = 0;
  bool is_estimated = false;
  int year = first;
  for (const CohortTable& table : people) {
    const auto observed = observed_female_share(inputs.evidence, county, year, year);
    ++year;
    const double children = table(Sex::female, 0) + table(Sex::male, 0);
    if (!observed && children <= 0) continue;
    sum += observed ? *observed : table(Sex::female, 0) / children;
    is_estimated = is_estimated || !observed;
    ++count;
  }
  if (count == 0) return NewbornRates{}.female_share;
  const double girls = sum / count;
  if (!is_estimated) return girls;
  inputs.notes.stand_in(
      "births_by_sex"_code,
      "Births by sex: in years with none on record, they are split as the children under five are.", county);
  if (std::abs(1 - girls - usual_boys_per_girl * girls) > far_from_usual * girls) {
    inputs.notes.warn(
        "unusual_sex_ratio_at_birth"_code,
        "Births are split by sex as the county's children under five were, which is far from the usual "
        "105 boys to 100 girls. Give births by sex, or do not rely on its figures by sex.",
        county);
  }
  return girls;
}

/// What births and deaths leave unexplained at the launch, per head of the same people five years before.
void set_migration_factors(StepRates& rates, const CohortTable& before, const CohortTable& actual) {
  CohortTable expected(five_year_ages);
  const double births = advance(before, rates, expected).components.births;
  CohortTable same_people = aged(before);
  same_people(Sex::female, 0) = births * rates.newborn.female_share;
  same_people(Sex::male, 0) = births * (1 - rates.newborn.female_share);

  CohortTable migration(five_year_ages);
  for (const Sex sex : sexes) {
    const auto rate_into = [&](int group) {
      return same_people(sex, group) > 0
                 ? (actual(sex, group) - expected(sex, group)) / same_people(sex, group)
                 : 0;
    };
    rates.newborn.migration_rate[static_cast<std::size_t>(sex)] = rate_into(0);
    for (int group = 0; group < migration.ages(); ++group) {
      migration(sex, group) = rate_into(std::min(group + 1, migration.ages() - 1));
    }
  }
  rates.migration_rate = share(std::move(migration));
}

void fit_maine_2010(const FitInputs& inputs, Model& model) {
  for (const AreaCode& county : inputs.counties) {
    const CohortTable launch = inputs.history.cohorts(county, inputs.launch, five_year_ages);
    const CohortTable before = inputs.history.cohorts(county, inputs.launch - 5, five_year_ages);
    const RecentYears years = recent_years(inputs, county);

    StepRates rates;
    rates.mothers = Mothers::at_start;
    rates.fertility = operational_fertility_2010(inputs, county, years);
    rates.survival = share(operational_survival_2010(inputs, county, years));
    rates.newborn.survival = {(*rates.survival)(Sex::female, 0), (*rates.survival)(Sex::male, 0)};
    rates.newborn.female_share = share_of_girls(inputs, county, inputs.launch - 5, {&before, 1});
    set_migration_factors(rates, before, launch);
    rates.newborn.female_share = share_of_girls(inputs, county, years.first, years.people);

    model.counties.push_back({county, {{"", launch, std::vector(inputs.step_count, rates), {}}}});
  }
}

}  // namespace

Method maine_2010_method() {
  return {"maine-2010",
          "Maine, 2010",
          "Each county keeps the birth and death rates of its last five years. Whatever change those do not "
          "explain counts as migration, and goes on at the same rate for each age.",
          five_year_ages,
          fit_maine_2010,
          {{"years_averaged", "Years of births and deaths that are averaged", 5, 1, 15, true}}};
}

}  // namespace popcast
