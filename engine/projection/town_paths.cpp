#include "popcast/projection/town_paths.hpp"

#include <numeric>
#include <utility>

#include "popcast/demography/raking.hpp"
#include "popcast/projection/county_path.hpp"

namespace popcast {
namespace {

/// The county's totals with the movers of no town, and then what each town's movers add in turn: themselves
/// and their children, less those who die or move on.
struct Newcomers {
  std::vector<double> county_without;
  std::map<int, std::vector<double>> by_town;
};

Newcomers newcomers_to(const CountyModel& county, CountyPlan plan, const std::vector<double>& totals) {
  Newcomers newcomers{totals, {}};
  for (const StepPlan& step : plan.steps) {
    for (const PlannedMove& move : step.moves) {
      if (move.town >= 0) newcomers.by_town.try_emplace(move.town);
    }
  }
  for (auto& [town, gain] : newcomers.by_town) {
    for (StepPlan& step : plan.steps)
      std::erase_if(step.moves, [town = town](const PlannedMove& move) { return move.town == town; });
    gain = std::exchange(newcomers.county_without, project_county(county, plan).totals);
    for (std::size_t index = 0; index < gain.size(); ++index) gain[index] -= newcomers.county_without[index];
  }
  return newcomers;
}

/// Returns false if the other towns had too few people to give.
bool move_within_county(std::vector<double>& towns, const std::vector<TownMove>& moves) {
  std::vector<double> gain(towns.size());
  for (const TownMove& move : moves) {
    if (move.origin == Origin::county) gain[move.town] += move.people;
  }
  // Towns with their own local figure are left alone, unless there are no others.
  double untouched = 0;
  for (std::size_t town = 0; town < towns.size(); ++town)
    untouched += gain[town] == 0 ? std::max(0.0, towns[town]) : 0;
  const double net = std::accumulate(gain.begin(), gain.end(), 0.0);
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

Outcome::Towns project_towns(const Baseline& baseline, const Plan& plan, int county,
                             const std::vector<double>& totals) {
  const Baseline::Towns& fitted = baseline.towns(county);
  const Newcomers newcomers = newcomers_to(baseline.model().counties[county], plan.counties[county], totals);
  Outcome::Towns towns{newcomers.county_without, {}, {}, fitted.notes};
  for (int index = 0; index < static_cast<int>(totals.size()); ++index) {
    const int year = baseline.projection().years[index];
    std::vector<double>& people = towns.exact.emplace_back();
    for (const TownShare& town : fitted.shares)
      people.push_back(town.share.at(year) * towns.county_shared[index]);

    std::vector<TownMove> moves = plan.towns;
    std::erase_if(moves, [&](const TownMove& move) { return move.county != county || move.step >= index; });
    if (moves.empty()) continue;
    for (const auto& [town, gain] : newcomers.by_town) people[town] += gain[index];
    if (!move_within_county(people, moves)) {
      towns.notes.warn(
          "town_change_scaled"_code,
          "The county's other towns cannot make up that many people, so the change is scaled down.",
          baseline.model().counties[county].area);
    }
    for (std::size_t town = 0; town < people.size(); ++town) {
      if (people[town] < -0.5)
        towns.notes.warn("town_floored"_code,
                         "The changes would take this town below zero, so it stops there.",
                         fitted.shares[town].town.code);
      people[town] = std::max(0.0, people[town]);
    }
    scale_to_total(people, totals[index]);
  }
  return towns;
}

}  // namespace popcast
