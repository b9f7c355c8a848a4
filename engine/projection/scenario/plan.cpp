#include "popcast/projection/scenario/plan.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "popcast/core/error.hpp"
#include "popcast/projection/scenario/kinds.hpp"
#include "popcast/projection/scenario/planner.hpp"
#include "popcast/projection/scenario/town_changes.hpp"

namespace popcast {
namespace {

/// Within a stage, smaller areas come first, then narrower bands of age, then one sex before both: what is
/// set first stays. Rivals come together, the one that holds last. Only equal changes tie.
auto place_in_order(const Dataset& data, const Change& change) {
  const Area* area = data.find_area(change.area);
  const AgeRange band = parse_age_label(change.ages).value_or(AgeRange{});
  const int width = change.kind == ChangeKind::age_rate ? band.last - band.first : AgeRange::open + 1;
  return std::tuple(kind_of(change.kind).stage,
                    -static_cast<int>(area != nullptr ? area->level : Level::town),
                    std::string_view(change.area), width, change.sex, change.kind, change.rate,
                    std::string_view(change.ages), change.to.value_or(0), change.from.value_or(0),
                    change.amount, change.people_per_home, change.usual_homes, change.origin);
}

bool are_rivals(const Change& one, const Change& other) {
  if (one.kind != other.kind || one.area != other.area) return false;
  const Rivalry rivalry = kind_of(one.kind).rivalry;
  return rivalry == Rivalry::always ||
         (rivalry == Rivalry::same_ages_and_year && one.rate == other.rate && one.sex == other.sex &&
          one.ages == other.ages && one.from == other.from && one.to == other.to);
}

void warn_of_rivals(const Change& change, Notes& notes) {
  notes.warn(
      "changes_conflict"_code,
      kind_of(change.kind).rivalry == Rivalry::always
          ? "Two changes of one kind conflict here. The one with the later years is used, or else the higher."
          : "Two changes give different values for the same figure here. The higher one is used.",
      change.area);
}

std::string kinds_for(Areas areas) {
  std::vector<std::string_view> names;
  for (const Kind& kind : all_kinds()) {
    if (kind.areas == areas || kind.areas == Areas::any) names.push_back(kind.name);
  }
  return join(names);
}

void require_fitting_area(const Baseline& baseline, const Change& change) {
  const Areas areas = kind_of(change.kind).areas;
  const bool is_town = baseline.town_index(change.area) >= 0;
  if (!is_town && (areas == Areas::towns || change.origin == Origin::county)) {
    throw Error(ErrorCode::bad_scenario, "Area \"", change.area,
                "\" is not a town. Give a town's code, or use one of these with no origin: ",
                kinds_for(Areas::states_and_counties), ".");
  }
  if (is_town && areas == Areas::states_and_counties) {
    throw Error(ErrorCode::bad_scenario, "Area \"", change.area,
                "\" is a town, which has no rates of its own. Give its county, ",
                require_area(baseline.data(), change.area).parent,
                ", or use one of: ", kinds_for(Areas::towns), ".");
  }
}

}  // namespace

Planner::Planner(const Baseline& fitted)
    : baseline(fitted), model(fitted.model()), counties(model.counties.size()) {
  plan.counties.resize(counties.size());
  plan.towns.resize(counties.size());
}

std::vector<int> Planner::edit(const AreaCode& area) {
  std::vector<int> concerned = baseline.counties_of(area);
  for (const int county : concerned) plan.counties[county].steps.resize(model.step_count);
  return concerned;
}

std::shared_ptr<const MoverAges> Planner::ages_named(std::string_view name) {
  for (const auto& ages : ages_) {
    if (ages->name == name) return ages;
  }
  return ages_.emplace_back(std::make_shared<const MoverAges>(mover_ages(name, model.grid)));
}

Plan plan_scenario(const Baseline& baseline, const Scenario& scenario) {
  std::map<decltype(place_in_order(baseline.data(), {})), std::vector<std::size_t>> places;
  for (std::size_t index = 0; index < scenario.changes.size(); ++index)
    places[place_in_order(baseline.data(), scenario.changes[index])].push_back(index);
  std::vector<std::size_t> order;
  for (const auto& [place, indexes] : places) order.insert(order.end(), indexes.begin(), indexes.end());

  Planner planner(baseline);
  for (std::size_t at = 0; at < order.size(); ++at) {
    const Change& change = scenario.changes[order[at]];
    const Change* next = at + 1 < order.size() ? &scenario.changes[order[at + 1]] : nullptr;
    try {
      if (state_of(baseline.data(), change.area) != baseline.model().state) continue;
      require_fitting_area(baseline, change);
      if (!baseline.match().empty()) {
        planner.plan.notes.remark(
            "match_then_changed"_code,
            "The changes come after the match. A figure that they move is no longer the published one.");
      }
      if (next == nullptr || !are_rivals(change, *next)) {
        kind_of(change.kind).plan(planner, change);
      } else if (change != *next) {
        warn_of_rivals(change, planner.plan.notes);
      }
    } catch (const Error& error) {
      throw Error(error.code() == ErrorCode::too_large ? error.code() : ErrorCode::bad_scenario,
                  "Scenario, change ", order[at] + 1, ": ", error.what());
    }
  }
  settle_towns(planner);
  return std::move(planner.plan);
}

}  // namespace popcast
