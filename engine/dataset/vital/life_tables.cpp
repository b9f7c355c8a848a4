#include "popcast/dataset/vital/life_tables.hpp"

#include <algorithm>
#include <tuple>

#include "popcast/core/text.hpp"
#include "popcast/dataset/national_tables.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/provenance.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/model_schedules.hpp"

namespace popcast {
namespace {

/// No life table has a yearly rate above this, but one that is per 1,000 or per 100,000 does.
constexpr double highest_death_rate = 2;

/// Scales the pattern in a cell's ages until their rate, among the table's own survivors, is the cell's.
void fit_to_cell(CohortTable& rates, const CohortTable& pattern, Sex sex, const Cell& cell,
                 const CohortTable& given) {
  const int first = single_ages_to_100.index_of(cell.ages.first);
  const int last = single_ages_to_100.index_of(cell.ages.last);
  const std::span<const Sex> rows =
      cell.sex == Sex::both ? std::span<const Sex>(sexes) : std::span<const Sex>(&sex, 1);
  const CohortTable lived = years_lived(rates);
  double deaths = 0;
  double years = 0;
  for (const Sex row : rows) {
    for (int age = first; age <= last; ++age) {
      deaths += pattern(row, age) * lived(row, age);
      years += lived(row, age);
    }
  }
  for (int age = first; age <= last; ++age) {
    if (given(sex, age) == 0)
      rates(sex, age) = deaths > 0 ? pattern(sex, age) * cell.value * years / deaths : cell.value;
  }
}

/// Each age takes the narrowest cell that holds it. `given` receives 1 wherever one does.
CohortTable spread_by_pattern(Cells cells, const CohortTable& pattern, CohortTable& given) {
  std::sort(cells.begin(), cells.end(), [](const Cell& one, const Cell& other) {
    const auto breadth = [](const Cell& cell) {
      return std::tuple(cell.ages.last - cell.ages.first, cell.sex, cell.ages.first);
    };
    return breadth(one) < breadth(other);
  });
  CohortTable rates = pattern;
  // The survivors depend on the rates, so the two are settled together.
  constexpr int rounds = 12;
  for (int round = 0; round < rounds; ++round) {
    given = CohortTable(single_ages_to_100);
    for (const Cell& cell : cells) {
      const int first = single_ages_to_100.index_of(cell.ages.first);
      const int last = single_ages_to_100.index_of(cell.ages.last);
      for (const Sex sex : sexes) {
        if (cell.sex != Sex::both && cell.sex != sex) continue;
        if (first < last || cell.sex == Sex::both) {
          fit_to_cell(rates, pattern, sex, cell, given);
        } else if (given(sex, first) == 0) {
          rates(sex, first) = cell.value;
        }
        for (int age = first; age <= last; ++age) given(sex, age) = 1;
      }
    }
  }
  return rates;
}

}  // namespace

std::optional<CohortTable> own_life_table(const Evidence& evidence, const AreaCode& area, int launch,
                                          Notes& notes, int* year) {
  for (const Observed& record :
       latest_first(evidence.records(area, Measure::death_rate), evidence.known_until())) {
    if (record.year > launch) continue;
    const Cells& cells = record.read();
    const auto is_too_high = [](const Cell& cell) { return cell.value > highest_death_rate; };
    const auto has_age = [](const Cell& cell) { return !cell.ages.is_all(); };
    const bool is_scaled = std::any_of(cells.begin(), cells.end(), is_too_high);
    if (is_scaled || std::none_of(cells.begin(), cells.end(), has_age)) {
      notes.warn("input_unused"_code,
                 concat("Your life table of ", record.year, " is not used: ",
                        is_scaled ? "its rates are too high to be deaths per person and year. Divide rates "
                                    "per 1,000 by 1,000."
                                  : "it has no ages. Give a death rate for each age or age group."),
                 area);
      continue;
    }

    const auto national = national_death_rates(evidence);
    const int national_year = national.empty() ? 0 : years_around(national, record.year)[0];
    CohortTable given;
    const CohortTable rates =
        spread_by_pattern(cells, national.empty() ? model_death_rates() : national.at(national_year), given);
    if (!table_of(cells, single_ages_to_100)) {
      read_national_death_rates(evidence, national_year, national_year);
      if (given.total() < static_cast<double>(given.cells().size())) {
        notes.warn("life_table_completed"_code,
                   concat("Your life table of ", record.year,
                          " leaves out some ages or a sex, which take the nation's death rates."),
                   area);
      } else {
        notes.stand_in("life_table_spread"_code,
                       "Within your life table's groups, death rates follow the nation's pattern by age and "
                       "sex.",
                       area);
      }
    }
    if (year != nullptr) *year = record.year;
    return rates;
  }
  return {};
}

}  // namespace popcast
