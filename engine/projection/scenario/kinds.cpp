#include "popcast/projection/scenario/kinds.hpp"

#include <algorithm>
#include <array>

#include "popcast/projection/scenario/added_people.hpp"
#include "popcast/projection/scenario/past_migration.hpp"
#include "popcast/projection/scenario/rate_changes.hpp"
#include "popcast/projection/scenario/share_choice.hpp"

namespace popcast {
namespace {

void keep_for_planning(Planner& planner, const Change& change) {
  planner.plan.planning_settings.push_back(change);
}

}  // namespace

std::span<const Kind> all_kinds() {
  constexpr Areas with_rates = Areas::states_and_counties;
  static constexpr auto kinds = std::to_array<Kind>({
      {ChangeKind::fertility, "fertility", with_rates, ChangeStage::additions, Rivalry::none,
       scale_fertility},
      {ChangeKind::fertility_rate, "fertility_rate", with_rates, ChangeStage::set_rates,
       Rivalry::same_ages_and_year, set_children_per_woman},
      {ChangeKind::life_expectancy, "life_expectancy", with_rates, ChangeStage::additions, Rivalry::none,
       lengthen_life},
      {ChangeKind::migration, "migration", Areas::any, ChangeStage::additions, Rivalry::none, add_movers},
      {ChangeKind::past_migration, "past_migration", with_rates, ChangeStage::past_migration, Rivalry::always,
       repeat_past_migration},
      {ChangeKind::no_migration, "no_migration", with_rates, ChangeStage::stops, Rivalry::none,
       stop_migration},
      {ChangeKind::event, "event", Areas::any, ChangeStage::additions, Rivalry::none, add_movers},
      {ChangeKind::college, "college", Areas::any, ChangeStage::additions, Rivalry::none, add_students},
      {ChangeKind::group_quarters, "group_quarters", Areas::any, ChangeStage::additions, Rivalry::none,
       add_group_quarters},
      {ChangeKind::age_rate, "age_rate", with_rates, ChangeStage::set_rates, Rivalry::same_ages_and_year,
       set_age_rate},
      {ChangeKind::town_count, "town_count", Areas::towns, ChangeStage::counts, Rivalry::same_ages_and_year,
       add_town_count},
      {ChangeKind::new_homes, "new_homes", Areas::towns, ChangeStage::additions, Rivalry::none, add_homes},
      {ChangeKind::town_share, "town_share", Areas::towns, ChangeStage::set_rates, Rivalry::always,
       choose_share},
      {ChangeKind::household_size, "household_size", Areas::any, ChangeStage::set_rates, Rivalry::always,
       keep_for_planning},
      {ChangeKind::vacancy, "vacancy", Areas::any, ChangeStage::set_rates, Rivalry::always,
       keep_for_planning},
      {ChangeKind::participation, "participation", Areas::any, ChangeStage::set_rates, Rivalry::always,
       keep_for_planning},
  });
  return kinds;
}

const Kind& kind_of(ChangeKind kind) {
  return *std::find_if(all_kinds().begin(), all_kinds().end(),
                       [&](const Kind& entry) { return entry.kind == kind; });
}

}  // namespace popcast
