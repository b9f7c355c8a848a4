#include "demography/cohort_step.hpp"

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

double sum_of_products(const double* left, const double* right, int count) {
  Pair sums{};
  int index = 0;
  for (; index + 1 < count; index += 2) sums += load_pair(left + index) * load_pair(right + index);
  return sums[0] + sums[1] + (index < count ? left[index] * right[index] : 0.0);
}

struct Tally {
  double start = 0;
  double survivors = 0;
  double end = 0;
  double unmet = 0;

  double settle(double people) {
    const double kept = std::max(people, 0.0);
    end += kept;
    unmet += kept - people;
    return kept;
  }
};

void survive_and_move(const CohortTable& start, const StepRates& rates, Sex sex, CohortTable& end,
                      Tally& tally) {
  const double* people = start.of(sex).data();
  const double* survival = rates.survival->of(sex).data();
  const double* rate = row_or_zeros(rates.migration_rate, sex);
  const double* migrants = row_or_zeros(rates.migrants, sex);
  double* next = end.of(sex).data();
  const int open = start.ages() - 1;

  Pair started{};
  Pair survived{};
  Pair ended{};
  Pair unmet{};
  int age = 0;
  for (; age + 2 < open; age += 2) {
    const Pair cohort = load_pair(people + age);
    const Pair survivors = cohort * load_pair(survival + age);
    const Pair present = survivors + survivors * load_pair(rate + age) + load_pair(migrants + age + 1);
    const Pair kept = present > Pair{} ? present : Pair{};
    std::memcpy(next + age + 1, &kept, sizeof kept);
    started += cohort;
    survived += survivors;
    ended += kept;
    unmet += kept - present;
  }
  tally.start += started[0] + started[1];
  tally.survivors += survived[0] + survived[1];
  tally.end += ended[0] + ended[1];
  tally.unmet += unmet[0] + unmet[1];

  double oldest = migrants[open];
  for (; age <= open; ++age) {
    const double survivors = people[age] * survival[age];
    const double present = survivors + survivors * rate[age];
    tally.start += people[age];
    tally.survivors += survivors;
    if (age + 1 < open) {
      next[age + 1] = tally.settle(present + migrants[age + 1]);
    } else {
      oldest += present;
    }
  }
  next[open] = tally.settle(oldest);
}

double births_during(const CohortTable& start, const CohortTable& end, const StepRates& rates) {
  // Rates averaged with the next group begin at five. The youngest group of `end` is not filled yet.
  const int first = start.grid().index_of(5);
  const int count = std::min(static_cast<int>(rates.fertility.size()), start.grid().index_of(60)) - first;
  if (count <= 0) return 0;
  const double* fertility = rates.fertility.data() + first;
  const double* before = start.of(Sex::female).data() + first;
  const double* after = end.of(Sex::female).data() + first;
  if (rates.mothers == Mothers::at_start) return sum_of_products(fertility, before, count);
  if (rates.mothers == Mothers::at_end) return sum_of_products(fertility, after, count);
  if (rates.mothers == Mothers::mean_of_start_and_end) {
    return (sum_of_products(fertility, before, count) + sum_of_products(fertility, after, count)) / 2;
  }
  const double* survival = rates.survival->of(Sex::female).data() + first;
  double births = 0;
  for (int age = 0; age < count; ++age) {
    births += fertility[age] * (after[age + 1] + before[age] * (1 - survival[age]) / 2);
  }
  return births;
}

void require_same_ages(const CohortTable& start, const StepRates& rates, const CohortTable& end) {
  const auto fits = [&](const SharedTable& table) { return !table || table->ages() == start.ages(); };
  if (!rates.survival || !fits(rates.survival) || !fits(rates.migration_rate) || !fits(rates.migrants) ||
      end.ages() != start.ages() || start.ages() > most_age_groups || start.grid().open_age < 65) {
    throw std::logic_error("A cohort step needs survival rates, and every table on one age grid");
  }
}

}  // namespace

StepOutcome advance(const CohortTable& start, const StepRates& rates, CohortTable& end) {
  require_same_ages(start, rates, end);
  Tally tally;
  for (const Sex sex : sexes) survive_and_move(start, rates, sex, end, tally);

  const double births = births_during(start, end, rates);
  for (const Sex sex : sexes) {
    const auto row = static_cast<std::size_t>(sex);
    const double share = sex == Sex::female ? rates.newborn.female_share : 1 - rates.newborn.female_share;
    const double survivors = births * share * rates.newborn.survival[row];
    tally.survivors += survivors;
    end(sex, 0) = tally.settle(survivors * (1 + rates.newborn.migration_rate[row]) +
                               row_or_zeros(rates.migrants, sex)[0]);
  }
  const double deaths = std::max(0.0, tally.start + births - tally.survivors);
  return {{births, deaths, tally.end - tally.survivors}, tally.unmet};
}

}  // namespace popcast
