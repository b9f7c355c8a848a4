#include "popcast/methods/michigan_2024/base_rates.hpp"

#include <algorithm>

#include "popcast/core/error.hpp"
#include "popcast/dataset/vital/decline_pattern.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/methods/common/past_totals.hpp"

namespace popcast::michigan {
namespace {

int whole(const FitInputs& inputs, const char* parameter) {
  return static_cast<int>(inputs.parameters.at(parameter));
}

/// A two-year rolling mean, centred so that it does not shift the schedule by half a year. It keeps the sum.
void smooth_over_two_ages(std::span<double> rates) {
  double previous = rates.front();
  for (std::size_t age = 0; age < rates.size(); ++age) {
    const double own = rates[age];
    rates[age] = (previous + 2 * own + rates[std::min(age + 1, rates.size() - 1)]) / 4;
    previous = own;
  }
}

/// Estimates stop at 85+, so the residuals of its single ages only echo how it was split. Their sum is real.
void pool_oldest(CohortTable& migrants, const CohortTable& people) {
  const AgeRange oldest{five_year_ages.open_age, AgeRange::open};
  for (const Sex sex : sexes) {
    const double sum = migrants.total(sex, oldest);
    const double present = people.total(sex, oldest);
    if (present <= 0) continue;
    for (int age = oldest.first; age < ages.size(); ++age)
      migrants(sex, age) = sum * people(sex, age) / present;
  }
}

}  // namespace

Years baseline_years(const FitInputs& inputs) {
  const int length = whole(inputs, "baseline_years");
  int last = inputs.launch - whole(inputs, "baseline_lag");
  const auto meets_pandemic = [&] {
    return last >= first_pandemic_year && last - length < last_pandemic_year;
  };
  if (whole(inputs, "skip_pandemic") == 1 && meets_pandemic()) last = first_pandemic_year - 1;

  const std::vector<int> known = inputs.history.years_with_ages(inputs.state);
  if (known.size() < 2) {
    throw Error(ErrorCode::missing_input, "michigan-2024 needs population by age and sex for a year before ",
                inputs.launch,
                ", to work out migration. Add one from the Census Bureau's county estimates by age and sex "
                "(the cc-est files), or as rows of an observations table.");
  }
  // Each year is compared with the one before, so the first on record cannot count.
  const int first = std::max(last - length, known.front()) + 1;
  const Years years{first, std::min(first + length - 1, inputs.launch)};
  const std::string span = concat(years.first, "-", years.last);
  if (years.last == last && years.first == last - length + 1) {
    inputs.notes.remark("base_period"_code,
                        concat("Death rates and migration start from those of ", span, "."));
  } else {
    inputs.notes.warn("base_period_moved"_code,
                      concat("The data do not reach back to ", last - length,
                             ", so death rates and migration start from those of ", span,
                             years.last >= first_pandemic_year && years.first <= last_pandemic_year
                                 ? ", which include the pandemic."
                                 : "."));
  }
  return years;
}

std::vector<double> baseline_birth_rates(const FitInputs& inputs, const AreaCode& county,
                                         const CohortTable& launch) {
  constexpr AgeRange mothers{15, 54};
  std::vector<double> rates = inputs.vital.birth_rates(
      county, inputs.launch - whole(inputs, "fertility_years") + 1, inputs.launch, ages);
  std::fill(rates.begin(), rates.begin() + mothers.first, 0.0);
  std::fill(rates.begin() + mothers.last + 1, rates.end(), 0.0);
  if (launch.total(Sex::female) < inputs.parameters.at("smooth_below_women")) {
    smooth_over_two_ages(std::span(rates).subspan(mothers.first, mothers.last - mothers.first + 1));
  }
  return rates;
}

CohortTable baseline_death_rates(const FitInputs& inputs, const AreaCode& county, const CohortTable& launch,
                                 Years years) {
  CohortTable rates = inputs.vital.death_rates(county, years.first, years.last, ages);
  if (launch.total() < inputs.parameters.at("smooth_below_people")) {
    // Infants and the open group are unlike their neighbours.
    for (const Sex sex : sexes) smooth_over_two_ages(rates.of(sex).subspan(1, ages.size() - 2));
  }
  return rates;
}

CohortTable residual_migrants(const FitInputs& inputs, const AreaCode& county, const CohortTable& death_rates,
                              Years years) {
  const StepRates natural = natural_change({}, death_rates);
  CohortTable migrants(ages);
  CohortTable people = inputs.history.nearest_cohorts(county, years.first - 1, ages);
  for (int year = years.first; year <= years.last; ++year) {
    CohortTable survivors = aged(people * *natural.survival);
    const double births = total_events(inputs, county, Measure::births, year);
    survivors(Sex::female, 0) = births * natural.newborn.female_share * natural.newborn.survival[0];
    survivors(Sex::male, 0) = births * (1 - natural.newborn.female_share) * natural.newborn.survival[1];
    people = inputs.history.nearest_cohorts(county, year, ages);
    migrants += people - survivors;
  }
  migrants *= 1.0 / (years.last - years.first + 1);
  pool_oldest(migrants, people);
  return migrants;
}

}  // namespace popcast::michigan
