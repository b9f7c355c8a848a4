#include "popcast/dataset/vital/disagreements.hpp"

#include <array>
#include <cmath>
#include <map>

#include "popcast/core/text.hpp"
#include "popcast/dataset/national_tables.hpp"
#include "popcast/dataset/provenance.hpp"
#include "popcast/dataset/vital/age_pattern.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/demography/model_schedules.hpp"

namespace popcast {
namespace {

/// A count beside the least and most that the population allows, summed over the years.
struct BoundedCount {
  double count = 0;
  double least = 0;
  double most = 0;

  /// Three standard deviations allow for chance in a small place.
  bool is_high() const { return count > most + 3 * std::sqrt(most) + 1; }
  bool is_low() const { return count < least - 3 * std::sqrt(least); }
};

/// One way to set events against people. Its bounds lie outside what counties record.
struct VitalCheck {
  Measure measure;
  AgeRange ages;  ///< Of those who die, or of the mothers.
  Sex sex;
  AgeRange people;
  double least;  ///< Births for each of `people`, or deaths for each that the nation's rates would give.
  double most;
  const char* what;
};

constexpr std::array<VitalCheck, 8> vital_checks{{
    {Measure::deaths, {85}, Sex::both, {85}, 0.4, 1.8, "people aged 85 and over"},
    {Measure::deaths, {65, 84}, Sex::both, {65, 84}, 0.3, 2.3, "people aged 65 to 84"},
    {Measure::deaths, {0, 64}, Sex::both, {0, 64}, 0.15, 5, "people under 65"},
    {Measure::deaths, {}, Sex::both, {}, 0.35, 2.5, "people"},
    {Measure::births, {}, Sex::both, {0, 4}, 0.11, 0.34, "children under five"},
    {Measure::births, {}, Sex::female, {15, 44}, 0.01, 0.17, "women aged 15 to 44"},
    {Measure::births, {15, 19}, Sex::female, {15, 19}, 0, 0.2, "women aged 15 to 19"},
    {Measure::births, {40, 44}, Sex::female, {40, 44}, 0, 0.1, "women aged 40 to 44"},
}};

/// The record's events in the check's ages, and whose they are: one sex's if it gives no more.
std::optional<Cell> events_for(const VitalCheck& check, const Cells& cells) {
  if (check.measure == Measure::births) {
    const auto births = check.ages.is_all()
                            ? total_of_births(cells)
                            : count_of(event_cells(cells, Measure::births), Sex::female, check.ages);
    // Girls alone, or boys, are not all the births.
    const bool is_one_sex = cells.front().sex == cells.back().sex && cells.front().sex != Sex::both;
    return births && !is_one_sex ? std::optional(Cell{check.sex, check.ages, *births}) : std::nullopt;
  }
  for (const Sex sex : {Sex::both, Sex::female, Sex::male}) {
    if (const auto deaths = count_of(cells, sex, check.ages)) return Cell{sex, check.ages, *deaths};
  }
  return {};
}

class VitalChecker {
 public:
  VitalChecker(const Evidence& evidence, const History& history, const AreaCode& area)
      : evidence_(evidence), history_(history.looking()), area_(area) {}

  /// What is wrong, in one year or in all together; empty if nothing is.
  std::string fault(const VitalCheck& check) {
    BoundedCount all;
    for (const Observed& record : evidence_.records(area_, check.measure)) {
      if (!record.series->is_own() || record.cells->empty() || !has_people_in(record.year)) continue;
      const auto events = events_for(check, *record.cells);
      if (!events) continue;
      const double base = base_of(check, events->sex, record.year);
      const BoundedCount one{events->value, check.least * base, check.most * base};
      if (one.is_high() || one.is_low()) return describe(check, one);
      all = {all.count + one.count, all.least + one.least, all.most + one.most};
    }
    return all.is_high() || all.is_low() ? describe(check, all) : "";
  }

 private:
  bool has_people_in(int year) const {
    const std::vector<int> years = history_.years_with_ages(area_);
    return !years.empty() && year >= years.front() && year <= years.back() + 1;
  }

  double base_of(const VitalCheck& check, Sex sex, int year) {
    const CohortTable people = history_.nearest_cohorts(area_, year, five_year_ages);
    if (check.measure == Measure::births) return people.total(sex, check.people);
    if (life_tables_.empty()) life_tables_ = national_death_rates(evidence_);
    if (life_tables_.empty()) life_tables_[year] = model_death_rates();
    const CohortTable& rates = life_tables_.at(years_around(life_tables_, year)[0]);
    return (people * mean_rates(rates, history_.oldest_shape(), five_year_ages)).total(sex, check.people);
  }

  static std::string describe(const VitalCheck& check, const BoundedCount& count) {
    return concat("there are far too ", count.is_high() ? "many" : "few", " for the number of ", check.what);
  }

  const Evidence& evidence_;
  History history_;
  const AreaCode& area_;
  std::map<int, CohortTable> life_tables_;
};

}  // namespace

void check_births_and_deaths(const Evidence& evidence, const History& history, const AreaCode& area,
                             Notes& notes) {
  VitalChecker checker(evidence, history, area);
  std::optional<Measure> told;
  for (const VitalCheck& check : vital_checks) {
    const std::string fault = told == check.measure ? "" : checker.fault(check);
    if (fault.empty()) continue;
    told = check.measure;
    notes.warn(
        "input_disagrees"_code,
        concat("Your ", name_of(check.measure), " and the population disagree: ", fault,
               ". The difference can be taken for migration, and distort the ages. Check that both are "
               "for the same place and ages, and that each figure is for one year."),
        area);
  }
}

}  // namespace popcast
