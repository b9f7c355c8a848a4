#include "popcast/projection/town_paths.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "popcast/demography/raking.hpp"
#include "popcast/projection/county_path.hpp"

namespace popcast {
namespace {

/// The county's totals with the movers of no town, and then what each town's movers add in turn: themselves
/// and their children, less those who die.
struct Newcomers {
  std::vector<double> county_without;
  std::map<int, std::vector<double>> by_town;
};

template <typename IsDropped>
void drop_moves(CountyPlan& plan, IsDropped is_dropped) {
  for (StepPlan& step : plan.steps) {
    std::erase_if(step.moves, is_dropped);
    std::erase_if(step.held_changes, is_dropped);
  }
}

Newcomers newcomers_to(const CountyModel& county, CountyPlan plan, const std::vector<double>& totals) {
  Newcomers newcomers{totals, {}};
  bool is_recounted = false;
  for (StepPlan& step : plan.steps) {
    if (std::exchange(step.recounted, 0) != 0) is_recounted = true;
    for (const auto* moves : {&step.moves, &step.held_changes}) {
      for (const PlannedMove& move : *moves) {
        if (move.town >= 0) newcomers.by_town.try_emplace(move.town);
      }
    }
  }
  if (is_recounted) newcomers.county_without = project_county(county, plan).totals;
  for (auto& [town, gain] : newcomers.by_town) {
    drop_moves(plan, [town = town](const PlannedMove& move) { return move.town == town; });
    gain = std::exchange(newcomers.county_without, project_county(county, plan).totals);
    for (std::size_t index = 0; index < gain.size(); ++index) gain[index] -= newcomers.county_without[index];
  }
  return newcomers;
}

/// Returns false if the other towns had too few people to give.
bool move_within_county(std::vector<double>& towns, const std::vector<double>& gain) {
  // Towns with their own local figure are left alone, unless there are no others.
  double untouched = 0;
  for (std::size_t town = 0; town < towns.size(); ++town)
    untouched += gain[town] == 0 ? std::max(0.0, towns[town]) : 0;
  const double net = sum_of(gain);
  for (std::size_t town = 0; town < towns.size(); ++town) {
    if (gain[town] != 0) {
      towns[town] += gain[town];
    } else if (untouched > 0) {
      towns[town] -= net * std::max(0.0, towns[town]) / untouched;
    }
  }
  return net == 0 || (untouched > 0 && net <= untouched);
}

}  // namespace

std::vector<double> totals_without_towns(const CountyModel& county, CountyPlan plan) {
  drop_moves(plan, [](const PlannedMove& move) { return move.town >= 0; });
  for (StepPlan& step : plan.steps) step.recounted = 0;
  return project_county(county, plan).totals;
}

void warn_of_too_few_in_other_towns(const AreaCode& county, Notes& notes) {
  notes.warn("town_change_scaled"_code,
             "The county's other towns cannot make up that many people, so the change is scaled down.",
             county);
}

std::vector<double> planned_shares(const Baseline& baseline, const Plan& plan, int county, int year,
                                   Notes& notes) {
  std::vector<double> shares;
  for (const TownShare& town : baseline.towns(county).shares) shares.push_back(town.share.at(year));
  std::map<int, double> fixed;
  for (const auto& [town, chosen] : plan.towns[county].chosen) {
    if (chosen.share.contains(year)) fixed[town] = chosen.share.at(year);
  }
  if (!fixed.empty() && !fix_shares(shares, fixed)) {
    notes.warn("town_shares_scaled"_code,
               "The chosen shares do not add up to the county, so they are scaled to fit it.",
               baseline.model().counties[county].area);
  }
  return shares;
}

Outcome::Towns project_towns(const Baseline& baseline, const Plan& plan, int county,
                             const std::vector<double>& totals) {
  const Baseline::Towns& fitted = baseline.towns(county);
  const CountyModel& model = baseline.model().counties[county];
  const TownPlan& local = plan.towns[county];
  const Newcomers newcomers = newcomers_to(model, plan.counties[county], totals);
  Outcome::Towns towns{newcomers.county_without, {}, {}, fitted.notes};
  for (int index = 0; index < static_cast<int>(totals.size()); ++index) {
    const int year = baseline.projection().years[index];
    std::vector<double>& people =
        towns.exact.emplace_back(planned_shares(baseline, plan, county, year, towns.notes));
    for (double& town : people) town *= towns.county_shared[index];
    if (index == 0) continue;

    const auto fit_to = [&](double total) {
      for (std::size_t town = 0; town < people.size(); ++town) {
        if (people[town] < -0.5)
          towns.notes.warn("town_floored"_code,
                           "The changes would take this town below zero, so it stops there.",
                           fitted.shares[town].town.code);
        people[town] = std::max(0.0, people[town]);
      }
      scale_to_total(people, total);
    };
    if (!newcomers.by_town.empty() || !local.from_county.empty()) {
      for (const auto& [town, gain] : newcomers.by_town) people[town] += gain[index];
      const double before_counts = std::max(0.0, sum_of(people));
      if (!local.from_county.empty() && !move_within_county(people, local.from_county[index - 1]))
        warn_of_too_few_in_other_towns(model.area, towns.notes);
      fit_to(before_counts);
    }
    if (!local.recounted.empty()) {
      for (std::size_t town = 0; town < people.size(); ++town)
        people[town] += local.recounted[index - 1][town];
      fit_to(totals[index]);
    }
  }
  return towns;
}

}  // namespace popcast
