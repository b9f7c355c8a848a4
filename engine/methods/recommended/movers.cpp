#include "popcast/methods/recommended/movers.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/demography/mobility.hpp"
#include "popcast/methods/recommended/sex_balance.hpp"
#include "popcast/methods/recommended/trend.hpp"

namespace popcast::recommended {
namespace {

constexpr int group_count = 18;
constexpr int oldest_age = 85;
constexpr AgeRange student_ages{15, 29};

using ByGroup = std::array<double, group_count>;

/// A smooth curve (Catmull-Rom) through values that stand at the middle ages 2, 7 and so on; straight beyond
/// them.
double curve_at_age(const ByGroup& values, int age) {
  const int group = std::clamp((age + 3) / 5 - 1, 0, group_count - 2);
  const double part = (age - 2) / 5.0 - group;
  const double rise = values[group + 1] - values[group];
  if (part < 0) return values[0] + part * rise;
  const double first_slope = group == 0 ? rise : (values[group + 1] - values[group - 1]) / 2;
  const double last_slope = group + 2 == group_count ? rise : (values[group + 2] - values[group]) / 2;
  return values[group] +
         part * (rise + (1 - part) * ((1 - part) * (first_slope - rise) - part * (last_slope - rise)));
}

/// How far each single age of 15-29 stands out from the curve through the five-year groups, as a log ratio.
/// A campus shows as a spike there, which must stay at its ages; what chance could explain is left out.
std::array<double, oldest_age + 1> student_spike(const CohortTable& launch, Sex sex) {
  ByGroup groups{};
  for (int group = 1; group < 8; ++group)
    groups[group] = std::log(launch.total(sex, five_year_ages.range(group)) / 5 + 1);
  std::array<double, oldest_age + 1> spike{};
  double signal = 0;
  double noise = 0;
  for (int age = student_ages.first; age <= student_ages.last; ++age) {
    constexpr double birth_year_differences = 0.03;
    spike[age] = std::log(launch(sex, age) + 1) - curve_at_age(groups, age);
    signal += spike[age] * spike[age];
    noise += 1 / (launch(sex, age) + 1) + birth_year_differences * birth_year_differences;
  }
  const double trust = signal > noise ? 1 - noise / signal : 0;
  for (double& excess : spike) excess *= trust;
  return spike;
}

/// With no earlier year to compare, a bulge at 15-34 is taken to stay where it is.
PastMoves moves_that_keep_bulges(const CohortTable& people) {
  PastMoves moves;
  for (int group = 3; group <= 6; ++group) {
    for (const Sex sex : sexes) {
      moves.found(sex, group) = people(sex, group);
      moves.expected(sex, group) = people(sex, group - 1);
    }
  }
  return moves;
}

}  // namespace

double PastMoves::level() const {
  constexpr AgeRange born_before{5, AgeRange::open};
  return std::log((found.total(Sex::both, born_before) + 1) / (expected.total(Sex::both, born_before) + 1));
}

double PastMoves::relative(Sex sex, int group, double level) const {
  return std::log((found(sex, group) + 1) / (expected(sex, group) + 1)) - level;
}

PastMoves past_moves(const CountyPast& county, const StatePast& state, double memory) {
  const std::vector<double> ratios = natural_sex_ratios(state.death_rates);
  const auto settled = [&](const CohortTable& groups) { return groups - surplus_in_groups(groups, ratios); };
  if (county.periods.empty()) return moves_that_keep_bulges(settled(regroup(county.launch, five_year_ages)));
  PastMoves moves;
  double weight = 1;
  for (std::size_t index = 0; index < county.periods.size(); ++index) {
    CohortTable survival = state.period_survival[index];
    // Close to raising it to the power of the level, and never below zero.
    for (double& part : survival.cells()) part /= part + county.mortality_level * (1 - part);
    moves.found.add_scaled(settled(county.periods[index].end), weight);
    moves.expected.add_scaled(aged(settled(county.periods[index].start) * survival), weight);
    weight *= memory;
  }
  return moves;
}

CohortTable migration_pattern(const PastMoves& moves, double people, const AgeTuning& tuning) {
  CohortTable pattern(five_year_ages);
  const double level = moves.level();
  for (const Sex sex : sexes) {
    for (int group = 1; group < group_count; ++group) {
      const double typical = tuning.typical[group - 1] + tuning.by_size[group - 1] * size_signal(people);
      const double counted = std::max(moves.expected(sex, group), moves.found(sex, group));
      const double most = student_ages.contains(five_year_ages.range(group)) ? 1 : tuning.own_weight;
      const double trust = most * counted / (counted + tuning.half_trust);
      pattern(sex, group) = typical + trust * (moves.relative(sex, group, level) - typical);
    }
  }
  return pattern;
}

CohortTable yearly_migration(const CohortTable& pattern, const CohortTable& launch) {
  CohortTable migration(single_ages_to_85);
  for (const Sex sex : sexes) {
    // The log of what moving has made of a cohort by the time that it reaches each group.
    ByGroup presence{};
    for (int group = 1; group < group_count; ++group)
      presence[group] = presence[group - 1] + pattern(sex, group);
    const auto spike = student_spike(launch, sex);
    double before = curve_at_age(presence, 0) - presence[1] / 10;  // Newborns have half a year to move in.
    for (int age = 0; age < oldest_age; ++age) {
      const double now = curve_at_age(presence, age) + spike[age];
      migration(sex, age) = std::exp(now - before);
      before = now;
    }
    migration(sex, oldest_age) = std::exp(pattern(sex, group_count - 1) / 5);
  }
  return migration;
}

CohortTable yearly_turnover(const CohortTable& migration, const AgeTuning& tuning) {
  static const CohortTable mobility = typical_mobility(single_ages_to_85);
  static const double peak = *std::max_element(mobility.cells().begin(), mobility.cells().end());
  CohortTable turnover(single_ages_to_85);
  for (const Sex sex : sexes) {
    for (int age = 1; age <= oldest_age; ++age) {
      const double arrivals = std::max(0.0, 1 - 1 / migration(sex, age));
      const double part =
          tuning.turnover_by_mobility * mobility(sex, age) / peak + tuning.turnover_by_arrivals * arrivals;
      turnover(sex, age) = std::clamp(part, 0.0, 1.0);
    }
  }
  return turnover;
}

}  // namespace popcast::recommended
