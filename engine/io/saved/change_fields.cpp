#include "popcast/io/saved/change_fields.hpp"

namespace popcast {
namespace {

constexpr ChangeField amount_field(std::string_view name, double least, double most) {
  return {name, Slot::amount, true, least, most};
}

constexpr ChangeField year_field(std::string_view name, Slot slot, bool required) {
  return {name, slot, required, 1900, 2200};
}

}  // namespace

const std::vector<ChangeForm>& change_forms() {
  constexpr double most_people = 1e8;
  constexpr ChangeField by = year_field("by", Slot::to, false);
  constexpr ChangeField from = year_field("from", Slot::from, false);
  constexpr ChangeField to = year_field("to", Slot::to, false);
  constexpr ChangeField year = year_field("year", Slot::year, true);
  constexpr ChangeField people = amount_field("people", -most_people, most_people);
  constexpr ChangeField ages{"ages", Slot::mover_ages};
  constexpr ChangeField origin{"origin", Slot::origin};
  static const std::vector<ChangeForm> forms{
      {ChangeKind::fertility, {amount_field("percent", -100, 500), by}},
      {ChangeKind::fertility_rate, {amount_field("children_per_woman", 0, 10), by}},
      {ChangeKind::life_expectancy, {amount_field("years", -30, 30), by}},
      {ChangeKind::migration,
       {amount_field("people_per_year", -most_people, most_people), from, to, ages, origin}},
      {ChangeKind::past_migration,
       {year_field("first", Slot::from, true), year_field("last", Slot::to, true)}},
      {ChangeKind::no_migration, {from, to}},
      {ChangeKind::event, {year, people, ages, origin}},
      {ChangeKind::college, {year, people, ages}},
      {ChangeKind::group_quarters, {year, people, ages}},
      {ChangeKind::age_rate,
       {{"rate", Slot::rate, true},
        {"age", Slot::age_band, true},
        {"sex", Slot::sex},
        amount_field("per_1000", -1000, 1000)}},
      {ChangeKind::town_count, {year, amount_field("people", 0, most_people), origin}},
      {ChangeKind::new_homes,
       {year_field("from", Slot::from, true),
        year_field("to", Slot::to, true),
        amount_field("homes_per_year", -1e6, 1e6),
        {"people_per_home", Slot::people_per_home, true, 0, 20},
        {"usual_per_year", Slot::usual_homes, false, 0, 1e6},
        origin}},
      {ChangeKind::town_share, {year_field("first", Slot::from, false), year_field("last", Slot::to, false)}},
      {ChangeKind::household_size, {amount_field("people_per_household", 1, 10), by}},
      {ChangeKind::vacancy, {amount_field("percent", 0, 99), by}},
      {ChangeKind::participation, {amount_field("percent", 1, 100), by}},
  };
  return forms;
}

}  // namespace popcast
