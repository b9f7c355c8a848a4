#include "popcast/methods/north_carolina_2024/institutions.hpp"

#include "popcast/dataset/precedence.hpp"
#include "popcast/methods/north_carolina_2024/forecasts.hpp"

namespace popcast::north_carolina {
namespace {

constexpr AgeRange young_adults{18, 29};
constexpr AgeRange older_inmates{30, 64};

// Avery, Craven, Cumberland, Durham, Jackson, Madison, New Hanover, Onslow, Orange, Pasquotank, Pitt,
// Watauga.
constexpr std::array<std::string_view, 12> named_counties{"37011", "37049", "37051", "37063",
                                                          "37099", "37115", "37129", "37133",
                                                          "37135", "37139", "37147", "37189"};

bool has_ages(const Cell& cell) {
  return !cell.ages.is_all();
}

/// The newest observed figures by age, up to the launch; null if there are none.
const Cells* newest_by_age(const FitInputs& inputs, const AreaCode& county, Measure measure) {
  for (const Observed& record : latest_first(inputs.evidence.records(county, measure), first_published)) {
    if (record.year > inputs.launch || record.series->is_stand_in()) continue;
    if (std::any_of(record.cells->begin(), record.cells->end(), has_ages)) return record.cells;
  }
  return nullptr;
}

bool covers(const Cell& outer, Sex sex, AgeRange ages) {
  return (outer.sex == Sex::both || outer.sex == sex) && outer.ages.contains(ages);
}

/// Spreads each of the finest cells over its ages as the county's people are, and keeps the larger of that
/// and what `held` has: those in a dormitory are also students. False if a cell had more than there are.
bool hold_cells(const Cells& cells, int youngest, const CohortTable& people, CohortTable& held) {
  bool enough = true;
  for (Cell cell : cells) {
    const auto is_inside = [&](const Cell& other) {
      return has_ages(other) && other != cell && covers(cell, other.sex, other.ages);
    };
    if (!has_ages(cell) || std::any_of(cells.begin(), cells.end(), is_inside)) continue;
    if (cell.ages.last >= youngest) cell.ages.first = std::max(cell.ages.first, youngest);
    const double present = people.total(cell.sex, cell.ages);
    enough = enough && cell.value <= present + 0.5;
    const double part = present > 0 ? std::min(1.0, cell.value / present) : 0;
    for (const Sex sex : sexes) {
      for (int age = 0; age < people.ages(); ++age) {
        if (!covers(cell, sex, people.grid().range(age))) continue;
        held(sex, age) = std::max(held(sex, age), part * people(sex, age));
      }
    }
  }
  return enough;
}

CohortTable counted_in_institutions(const FitInputs& inputs, const AreaCode& county,
                                    const CohortTable& people) {
  CohortTable held;
  for (const Measure measure : {Measure::group_quarters, Measure::college}) {
    const Cells* cells = newest_by_age(inputs, county, measure);
    if (cells == nullptr) continue;
    if (held.empty()) held = CohortTable(people.grid());
    if (hold_cells(*cells, measure == Measure::college ? young_adults.first : 0, people, held)) continue;
    inputs.notes.warn(
        "institutions_capped"_code,
        "At some ages the students or people in group quarters outnumber the population; everyone of those "
        "ages is held.",
        county);
  }
  return held;
}

/// Young adults beyond what the state's ages would give the county's other people, and men of 30-64 beyond
/// what the state's sex ratio would give its women.
CohortTable surplus_over_state(const CohortTable& people, const CohortTable& state) {
  const auto others = [](const CohortTable& table) {
    return table.total() - table.total(Sex::both, young_adults);
  };
  CohortTable surplus(people.grid());
  const double women = state.total(Sex::female, older_inmates);
  if (women <= 0) return surplus;
  const double scale = others(people) / others(state);
  for (const Sex sex : sexes) {
    for (int age = young_adults.first; age <= young_adults.last; ++age) {
      surplus(sex, age) = std::max(0.0, people(sex, age) - scale * state(sex, age));
    }
  }
  const double men = people.total(Sex::male, older_inmates);
  const double usual_men =
      people.total(Sex::female, older_inmates) * state.total(Sex::male, older_inmates) / women;
  if (men <= usual_men) return surplus;
  for (int age = older_inmates.first; age <= older_inmates.last; ++age) {
    surplus(Sex::male, age) = people(Sex::male, age) * (1 - usual_men / men);
  }
  return surplus;
}

}  // namespace

CohortTable institutional_population(const FitInputs& inputs, const Settings& settings,
                                     const AreaCode& county, const CohortTable& people,
                                     const CohortTable& state) {
  if (CohortTable counted = counted_in_institutions(inputs, county, people); !counted.empty()) return counted;

  CohortTable surplus = surplus_over_state(people, state);
  const bool has_institution =
      inputs.state == "37"
          ? std::find(named_counties.begin(), named_counties.end(), county) != named_counties.end()
          : 100 * surplus.total(Sex::both, young_adults) >
                settings.institution_percent * people.total() + 1e-6;
  if (!has_institution) return {};
  inputs.notes.stand_in(
      "institutions"_code,
      "Students, soldiers and prisoners are held constant. They are estimated as the people of 18-29, and "
      "men of 30-64, beyond the state's pattern.",
      county);
  return surplus;
}

}  // namespace popcast::north_carolina
