#include "popcast/methods/north_carolina_2024/migration_ages.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/dataset/history/span_history.hpp"
#include "popcast/dataset/overlay.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/methods/common/residual_migration.hpp"

namespace popcast::north_carolina {
namespace {

/// Net migrants and the people among whom they were counted, added up over years.
struct CountedMoves {
  CohortTable migrants{single_ages_to_100};
  CohortTable people{single_ages_to_100};

  void add(const Cell& cell, const CohortTable& present, int years) {
    const double rate = cell.value / std::max(present.total(cell.sex, cell.ages), 1.0);
    for (const Sex sex : sexes) {
      for (int age = 0; age < present.ages(); ++age) {
        if ((cell.sex != Sex::both && cell.sex != sex) || !cell.ages.contains(present.grid().range(age)))
          continue;
        migrants(sex, age) += years * rate * present(sex, age);
        people(sex, age) += years * present(sex, age);
      }
    }
  }
};

CountedMoves own_moves(const FitInputs& inputs, const AreaCode& county, int first, int last,
                       const CohortTable& not_held) {
  std::vector<Observed> records = inputs.evidence.records(county, Measure::net_migration);
  std::erase_if(records, [&](const Observed& record) {
    return !record.series->is_own() || record.year <= first || record.year > last;
  });
  CountedMoves moves;
  for (const auto& [year, record] : winners_by_year(records, {})) {
    Cells cells = *record.cells;
    std::erase_if(cells, [](const Cell& cell) { return cell.ages.is_all(); });
    if (cells.empty()) continue;
    record.read();
    const int years = record.series->years_pooled;
    const CohortTable present =
        inputs.history.nearest_cohorts(county, year - years / 2, single_ages_to_100) * not_held;
    for (const Cell& cell : cells) {
      if (std::any_of(cells.begin(), cells.end(), [&](const Cell& part) { return is_part_of(part, cell); }))
        continue;
      const double people = present.total(cell.sex, cell.ages);
      if (std::abs(cell.value) > std::max(people, 1.0)) {
        throw Error(ErrorCode::bad_file, "The net_migration of ", display_name(inputs.evidence.area(county)),
                    " (area ", county, ") for ", year, " is ", cell.value, " at ages ", label_of(cell.ages),
                    ", where ", std::round(people),
                    " people live outside institutions. Give one year's movers, without those of "
                    "institutions.");
      }
      moves.add(cell, present, years);
    }
    inputs.notes.remark("own_migration_ages"_code,
                        "Your net migration by age sets the ages of movers. Their number is still what the "
                        "forecast leaves after births and deaths.",
                        county);
  }
  return moves;
}

}  // namespace

CohortTable migration_by_age(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                             const CohortTable& not_held) {
  const int last = inputs.launch - settings.migration_lag;
  const int first = last - settings.migration_years;
  const History span = history_of_span(inputs.evidence, inputs.history, inputs.state, last, inputs.notes);
  PastCohorts past = past_cohorts({inputs.evidence, span, inputs.vital, inputs.state, inputs.counties,
                                   inputs.launch, inputs.step_count, inputs.parameters, inputs.notes},
                                  county, first, last);
  for (auto& [year, people] : past) people *= not_held;
  // From the years' own deaths, so that a pandemic is not read as people moving away.
  CohortTable rates = pooled_migration_rates(past, survival_during(inputs, county, past));

  const CountedMoves own = own_moves(inputs, county, first, last, not_held);
  for (const Sex sex : sexes) {
    for (int age = 0; age < rates.ages(); ++age) {
      // Movers are counted at their age at the end of the year.
      const int reached = std::min(age + 1, rates.ages() - 1);
      if (own.people(sex, reached) > 0)
        rates(sex, age) = own.migrants(sex, reached) / own.people(sex, reached);
    }
  }
  return rates;
}

}  // namespace popcast::north_carolina
