#include "popcast/methods/recommended/trend.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "popcast/dataset/national_tables.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/model_schedules.hpp"

namespace popcast::recommended {
namespace {

/// Leaves ordinary paces as they are and draws in booms and busts, which seldom last.
double softened(double pace) {
  constexpr double ordinary = 0.3;
  return ordinary * std::asinh(pace / ordinary);
}

/// The pace over `years` that end in `last`; nothing where the totals do not reach.
std::optional<double> pace_until(const YearSeries& totals, int last, int years) {
  const auto before = interpolate(totals, last - years);
  const auto after = interpolate(totals, last);
  if (years <= 0 || !before || !after) return {};
  return 10 * std::log(std::max(*after, 1.0) / std::max(*before, 1.0)) / years;
}

double national_pace(const TrendBenchmarks& benchmarks, int last, int years) {
  if (benchmarks.nation.empty()) return 0;
  const YearSeries& nation = benchmarks.nation;
  const int end = std::min(last, nation.rbegin()->first);
  const int span = std::min(years, end - nation.begin()->first);
  for (const int year : {end - span, end}) benchmarks.nation_from.read(year, year);
  return pace_until(nation, end, span).value_or(0);
}

/// The pace over the last `years`, or as many as there are, less any slowing of the whole nation since.
double pace_over(const YearSeries& totals, const TrendBenchmarks& benchmarks, int years) {
  const int last = totals.rbegin()->first;
  const int span = std::min(years, last - totals.begin()->first);
  const double nation = national_pace(benchmarks, last, 10);
  const double own = pace_until(totals, last, span).value_or(0);
  if (span >= 10) return softened(own - national_pace(benchmarks, last, span) + nation);
  // A short record is weaker evidence, so the nation's pace fills in for the missing years.
  const double trust = std::sqrt(span / 10.0);
  return softened(trust * own + (1 - trust) * nation);
}

/// Women of 70 and over against those that standard survival would leave: high where people retire or live
/// long.
double older_women_signal(const CountyPast& county, const TrendBenchmarks& benchmarks) {
  constexpr AgeRange older{70, AgeRange::open};
  constexpr double steadying_people = 50;
  double found = steadying_people;
  double expected = steadying_people;
  for (std::size_t index = 0; index < std::min(county.periods.size(), benchmarks.survival.size()); ++index) {
    found += county.periods[index].end.total(Sex::female, older);
    expected += aged(county.periods[index].start * benchmarks.survival[index]).total(Sex::female, older);
  }
  return softened(2 * std::log(found / expected));
}

/// The model schedule of 2000, moved to `year` at the standard pace of decline.
CohortTable standard_survival(int year) {
  const CohortTable lived =
      years_lived(model_death_rates() * std::pow(1 - yearly_mortality_decline, year - 2000));
  const CohortTable start = regroup(lived, five_year_ages);
  const CohortTable entering = aged(start);
  CohortTable survival(five_year_ages);
  for (const Sex sex : sexes) {
    for (int group = 0; group < survival.ages(); ++group) {
      const int next = std::min(group + 1, survival.ages() - 1);
      survival(sex, group) = start(sex, next) / entering(sex, next);
    }
  }
  return survival;
}

}  // namespace

TrendBenchmarks trend_benchmarks(const Evidence& evidence, int launch, int last_known_year) {
  TrendBenchmarks benchmarks{{}, {standard_survival(launch - 2), standard_survival(launch - 7)}};
  benchmarks.nation = long_run_totals(evidence, nation_code, last_known_year, &benchmarks.nation_from);
  return benchmarks;
}

double group_quarters_change(const Evidence& evidence, const AreaCode& area, int last_year) {
  const std::vector<Observed> records = evidence.records(area, Measure::group_quarters);
  YearSeries changes;
  for (const SeriesRun& run : runs_by_precedence(records, {})) {
    for (std::size_t index = 1; index < run.records.size(); ++index) {
      const Observed& earlier = run.records[index - 1];
      const Observed& later = run.records[index];
      const auto before = count_of(*earlier.cells);
      const auto after = count_of(*later.cells);
      if (!before || !after) continue;
      for (int year = std::max(earlier.year, last_year - 10) + 1; year <= std::min(later.year, last_year);
           ++year) {
        if (!changes.try_emplace(year, (*after - *before) / (later.year - earlier.year)).second) continue;
        earlier.read();
        later.read();
      }
    }
  }
  double change = 0;
  for (const auto& [year, people] : changes) change += people;
  return change;
}

double size_signal(double people) {
  return people / (people + 25000) - 0.5;
}

Signals trend_signals(const CountyPast& county, const TrendBenchmarks& benchmarks, double quarters) {
  const CohortTable& people = county.launch;
  const double total = std::max(people.total(), 1.0);
  const auto women = [&](int first, int last) { return people.total(Sex::female, {first, last}); };
  Signals signals{};
  signals[constant] = 1;
  signals[size] = size_signal(total);
  signals[long_trend] = pace_over(county.totals, benchmarks, long_trend_years);
  signals[size_times_decade] = signals[size] * pace_over(county.totals, benchmarks, 10);
  signals[older_women] = older_women_signal(county, benchmarks);
  signals[extra_men] = std::max(0.0, people.total(Sex::male, {20, 54}) - women(20, 54)) / total;
  signals[extra_students] = std::clamp((women(15, 24) - women(10, 14) - women(30, 34)) / total, 0.0, 0.25);
  signals[quarters_change] = std::clamp(quarters / total, -0.25, 0.25);
  return signals;
}

double recent_pace(const YearSeries& totals, const TrendBenchmarks& benchmarks) {
  constexpr double memory = 0.55;
  const int last = totals.rbegin()->first;
  double sum = 0;
  double weights = 0;
  double weight = 1;
  for (int year = last; year > std::max(last - 10, totals.begin()->first); --year) {
    sum += weight * softened(pace_until(totals, year, 1).value_or(0));
    weights += weight;
    weight *= memory;
  }
  return weights > 0 ? sum / weights : national_pace(benchmarks, last, 10);
}

TotalPath::TotalPath(const CountyPast& county, int launch, const TrendTuning& tuning)
    : county_(county),
      year_(launch),
      lasting_pace_(
          std::inner_product(county.signals.begin(), county.signals.end(), tuning.weights.begin(), 0.0)),
      recent_weight_(tuning.recent_weight),
      recent_persistence_(tuning.recent_persistence) {}

double TotalPath::next(double people, const Components& flows) {
  constexpr int trend_years = 10;
  constexpr double yearly_fade = 0.03;
  const int years_ahead = ++year_ - county_.totals.rbegin()->first;
  if (years_ahead <= 0) return interpolate(county_.totals, year_).value_or(people);
  const double natural = people > 0 ? (flows.births - flows.deaths) / people : 0;
  if (years_ahead <= trend_years) {
    const double pace = lasting_pace_ + recent_weight_ * (county_.recent_pace - lasting_pace_);
    recent_weight_ *= recent_persistence_;
    fading_growth_ = std::exp(pace / 10) - 1;
    migration_rate_ = fading_growth_ - natural;
  } else {
    migration_rate_ -= yearly_fade * fading_growth_;
    fading_growth_ *= 1 - yearly_fade;
  }
  return people * std::max(0.0, 1 + natural + migration_rate_);
}

}  // namespace popcast::recommended
