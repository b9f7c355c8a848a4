#include "popcast/demography/cohort_step.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace popcast {
namespace {

constexpr int most_age_groups = 132;
constexpr std::array<double, most_age_groups> no_movers{};

// Two cells at a time. Compilers will not reorder sums of doubles by themselves, and writing the lanes
// out gives SSE2, NEON and WebAssembly SIMD the same order of additions, hence the same result.
using Pair = double __attribute__((vector_size(16)));

Pair load_pair(const double* cells) {
  Pair pair;
  std::memcpy(&pair, cells, sizeof pair);
  return pair;
}

const double* row_or_zeros(const SharedTable& table, Sex sex) {
  return table ? table->of(sex).data() : no_movers.data();
}

/// The sum of `rates` times `women(age)`, which gives two ages at a time. It may read one age past `count`.
template <typename Women>
double sum_over_mothers(const double* rates, int count, Women women) {
  Pair sums{};
  int age = 0;
  for (; age + 4 <= count; age += 4)
    sums += load_pair(rates + age) * women(age) + load_pair(rates + age + 2) * women(age + 2);
  for (; age < count; ++age) sums[0] += rates[age] * women(age)[0];
  return sums[0] + sums[1];
}

struct Tally {
  double deaths = 0;
  double moved = 0;
  double unmet = 0;

  double settle(double survivors, double movers) {
    const double possible = std::max(movers, -survivors);
    moved += possible;
    unmet += possible - movers;
    return survivors + possible;
  }
};

/// One sex's cells, with `next` and `migrants` indexed by age at the end of the step.
struct Rows {
  const double* people;
  const double* survival;
  const double* rate;
  const double* migrants;
  double* next;
};

/// The loop that a projection spends its time in. It leaves out the floor at zero, which seldom acts, and
/// returns false, with nothing tallied, if a cell needed it.
template <bool with_rates>
bool move_cohorts_unfloored(const Rows rows, int count, Tally& tally) {
  using Bits = std::int64_t __attribute__((vector_size(16)));
  Pair deaths{};
  Pair moved{};
  Bits signs{};
  for (int age = 0; age < count; age += 4) {
    std::array<Pair, 2> died;
    std::array<Pair, 2> movers;
    for (const int half : {0, 1}) {
      const int at = age + 2 * half;
      const Pair cohort = load_pair(rows.people + at);
      const Pair survivors = cohort * load_pair(rows.survival + at);
      died[half] = cohort - survivors;
      movers[half] = load_pair(rows.migrants + at + 1);
      if constexpr (with_rates) movers[half] += survivors * load_pair(rows.rate + at);
      const Pair present = survivors + movers[half];
      std::memcpy(rows.next + at + 1, &present, sizeof present);
      signs |= __builtin_bit_cast(Bits, present);
    }
    deaths += died[0] + died[1];
    moved += movers[0] + movers[1];
  }
  if ((signs[0] | signs[1]) < 0) return false;
  tally.deaths += deaths[0] + deaths[1];
  tally.moved += moved[0] + moved[1];
  return true;
}

void survive_and_move(const CohortTable& start, const StepRates& rates, Sex sex, CohortTable& end,
                      Tally& tally) {
  const Rows rows{start.of(sex).data(), rates.survival->of(sex).data(),
                  row_or_zeros(rates.migration_rate, sex), row_or_zeros(rates.migrants, sex),
                  end.of(sex).data()};
  const int open = start.ages() - 1;
  const int in_fours = (open - 1) / 4 * 4;
  const bool done = rates.migration_rate ? move_cohorts_unfloored<true>(rows, in_fours, tally)
                                         : move_cohorts_unfloored<false>(rows, in_fours, tally);
  double survivors = 0;
  double movers = 0;
  for (int age = done ? in_fours : 0; age <= open; ++age) {
    const double surviving = rows.people[age] * rows.survival[age];
    tally.deaths += rows.people[age] - surviving;
    survivors += surviving;
    movers += surviving * rows.rate[age];
    if (age == open - 1) continue;  // The last two groups end as one.
    const int next = std::min(age + 1, open);
    rows.next[next] = tally.settle(survivors, movers + rows.migrants[next]);
    survivors = movers = 0;
  }
}

double births_during(const CohortTable& start, const CohortTable& end, const StepRates& rates) {
  // Rates averaged with the next group begin at five. The youngest group of `end` is not filled yet.
  const bool single_ages = start.grid().width == 1;  // Spares two divisions in the usual case.
  const int first = single_ages ? 5 : start.grid().index_of(5);
  const int count =
      std::min(static_cast<int>(rates.fertility.size()), single_ages ? 60 : start.grid().index_of(60)) -
      first;
  if (count <= 0) return 0;
  const double* fertility = rates.fertility.data() + first;
  const double* before = start.of(Sex::female).data() + first;
  const double* after = end.of(Sex::female).data() + first;
  const double* survival = rates.survival->of(Sex::female).data() + first;
  switch (rates.mothers) {
    case Mothers::at_start:
      return sum_over_mothers(fertility, count, [&](int age) { return load_pair(before + age); });
    case Mothers::at_end:
      return sum_over_mothers(fertility, count, [&](int age) { return load_pair(after + age); });
    case Mothers::mean_of_start_and_end:
      return sum_over_mothers(fertility, count,
                              [&](int age) { return load_pair(before + age) + load_pair(after + age); }) /
             2;
    default:
      return sum_over_mothers(fertility, count, [&](int age) {
        return load_pair(after + age + 1) + load_pair(before + age) * (1 - load_pair(survival + age)) / 2;
      });
  }
}

void require_same_ages(const CohortTable& start, const StepRates& rates, const CohortTable& end) {
  const auto fits = [&](const SharedTable& table) { return !table || table->ages() == start.ages(); };
  if (!rates.survival || !fits(rates.survival) || !fits(rates.migration_rate) || !fits(rates.migrants) ||
      end.ages() != start.ages() || start.ages() > most_age_groups || start.grid().open_age < 65) {
    throw std::logic_error("A cohort step needs survival rates, and every table on one age grid");
  }
}

}  // namespace

StepFlows advance(const CohortTable& start, const StepRates& rates, CohortTable& end) {
  require_same_ages(start, rates, end);
  Tally tally;
  for (const Sex sex : sexes) survive_and_move(start, rates, sex, end, tally);

  const double births = births_during(start, end, rates);
  for (const Sex sex : sexes) {
    const auto row = static_cast<std::size_t>(sex);
    const double share = sex == Sex::female ? rates.newborn.female_share : 1 - rates.newborn.female_share;
    const double survivors = births * share * rates.newborn.survival[row];
    tally.deaths += births * share - survivors;
    end(sex, 0) = tally.settle(
        survivors, survivors * rates.newborn.migration_rate[row] + row_or_zeros(rates.migrants, sex)[0]);
  }
  return {{births, tally.deaths, tally.moved}, tally.unmet};
}

}  // namespace popcast
