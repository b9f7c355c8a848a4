#include "popcast/methods/north_carolina_2024/institutions.hpp"

#include "popcast/dataset/precedence.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/methods/north_carolina_2024/office_choices.hpp"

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
    if (std::any_of(record.cells->begin(), record.cells->end(), has_ages)) return &record.read();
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

/// The people of the `filled` ages beyond what the state's ages would give the county's other people.
CohortTable surplus_at(const CohortTable& filled, const CohortTable& people, const CohortTable& state) {
  const auto others = [&](const CohortTable& table) { return table.total() - (table * filled).total(); };
  CohortTable surplus = people;
  if (others(state) > 0) surplus.add_scaled(state, -others(people) / others(state));
  for (double& cell : surplus.cells()) cell = std::max(cell, 0.0);
  return surplus * filled;
}

/// Young adults beyond what the state's ages would give the county's other people, and men of 30-64 beyond
/// what the state's sex ratio would give its women.
CohortTable surplus_over_state(const CohortTable& people, const CohortTable& state) {
  const double women = state.total(Sex::female, older_inmates);
  CohortTable young(people.grid());
  if (women <= 0) return young;
  for (const Sex sex : sexes) {
    for (int age = young_adults.first; age <= young_adults.last; ++age) young(sex, age) = 1;
  }
  CohortTable surplus = surplus_at(young, people, state);
  const double men = people.total(Sex::male, older_inmates);
  const double usual_men =
      people.total(Sex::female, older_inmates) * state.total(Sex::male, older_inmates) / women;
  if (men <= usual_men) return surplus;
  // They are held at the ages where they stand out, or the rest of them would grow old in place.
  const auto inmates =
      surplus.of(Sex::male).subspan(older_inmates.first, older_inmates.last - older_inmates.first + 1);
  for (int age = older_inmates.first; age <= older_inmates.last; ++age) {
    const double usual = people(Sex::female, age) * state.total(Sex::male, older_inmates) / women;
    surplus(Sex::male, age) = std::max(0.0, people(Sex::male, age) - usual);
  }
  scale_to_total(inmates, men - usual_men);
  return surplus;
}

}  // namespace

CohortTable institutional_population(const FitInputs& inputs, const Settings& settings,
                                     const AreaCode& county, const CohortTable& people,
                                     const CohortTable& state) {
  if (CohortTable counted = counted_in_institutions(inputs, county, people); !counted.empty()) return counted;

  if (const std::optional<CohortTable> filled = own_institution_ages(inputs, county)) {
    if (filled->total() <= 0) return {};
    inputs.notes.stand_in("own_institution_ages"_code,
                          "People in institutions are held constant. They are estimated as those beyond the "
                          "state's pattern, at the ages that you gave.",
                          county);
    return surplus_at(*filled, people, state);
  }

  CohortTable surplus = surplus_over_state(people, state);
  const bool has_institution =
      inputs.state == "37"
          ? std::find(named_counties.begin(), named_counties.end(), county) != named_counties.end()
          : 100 * surplus.total() > settings.institution_percent * people.total() + 1e-6;
  if (!has_institution) return {};
  inputs.notes.stand_in(
      "institutions"_code,
      "Students, soldiers and prisoners are held constant. They are estimated as the people of 18-29, and "
      "men of 30-64, beyond the state's pattern.",
      county);
  return surplus;
}

}  // namespace popcast::north_carolina
