#include "popcast/methods/recommended/revised_births.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/demography/cohort_step.hpp"

namespace popcast::recommended {
namespace {

/// The records of population that tell of the launch's ages.
struct LaunchAges {
  const Observed* published = nullptr;
  std::vector<AgeRange> own;  ///< The ages that a user has given, which stand as they are.
};

LaunchAges launch_ages_among(const std::vector<Observed>& populations) {
  LaunchAges ages;
  for (const Observed& record : populations) {
    if (record.series->is_own()) {
      for (const Cell& cell : *record.cells) {
        if (!cell.ages.is_all()) ages.own.push_back(cell.ages);
      }
    } else if (ages.published == nullptr && has_ages(*record.cells)) {
      ages.published = &record;
    }
  }
  return ages;
}

/// Where the older vintage's births are not in the data, its children of 0 and 1 show them, as few have moved
/// yet. Only a gap that moving and chance could not explain is taken for a revision.
std::optional<double> births_shown_by(const Cells& people, int age, double revised) {
  const auto children = age <= 1 ? count_of(people, Sex::both, {age, age}) : std::nullopt;
  return children && std::abs(revised - *children) > 0.1 * revised + 3 * std::sqrt(revised) ? children
                                                                                            : std::nullopt;
}

void add_to_cohort(CohortTable& people, int age, double births) {
  const double before = people(Sex::female, age) + people(Sex::male, age);
  const double girls = NewbornRates{}.female_share;
  for (const Sex sex : sexes) {
    double& children = people(sex, age);
    if (births > 0) {
      children += births * (sex == Sex::female ? girls : 1 - girls);
    } else if (before > 0) {
      children *= std::max(0.0, 1 + births / before);
    }
  }
}

}  // namespace

bool add_revised_births(CohortTable& people, const Evidence& evidence, const AreaCode& area, int launch) {
  std::vector<Observed> populations = evidence.records(area, Measure::population);
  std::erase_if(populations, [&](const Observed& record) { return record.year != launch; });
  populations = latest_first(std::move(populations), evidence.known_until());
  const LaunchAges ages = launch_ages_among(populations);
  if (ages.published == nullptr) return false;
  const int vintage = ages.published->series->vintage;

  // Only the births that went into an estimate of the population run from July to July, as its cohorts do.
  std::vector<Observed> newer;
  std::vector<Observed> older;
  for (const Observed& record : evidence.records(area, Measure::births)) {
    const auto is_its_estimate = [&](const Observed& each) { return each.series == record.series; };
    if (record.series->vintage >= vintage &&
        std::any_of(populations.begin(), populations.end(), is_its_estimate))
      (record.series->vintage > vintage ? newer : older).push_back(record);
  }
  const YearSeries known_then = winning_totals(older, evidence.known_until());

  bool is_revised = false;
  for (const auto& [year, births] : winning_totals(newer, evidence.known_until())) {
    const int age = launch - year;
    const auto holds_age = [&](AgeRange given) { return given.overlaps({age, age}); };
    if (age < 0 || age >= people.ages() - 1 || std::any_of(ages.own.begin(), ages.own.end(), holds_age))
      continue;
    const auto before = known_then.contains(year) ? known_then.at(year)
                                                  : births_shown_by(*ages.published->cells, age, births);
    if (!before || *before == births) continue;
    add_to_cohort(people, age, births - *before);
    is_revised = true;
  }
  return is_revised;
}

}  // namespace popcast::recommended
