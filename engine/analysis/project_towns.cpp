#include "analysis/project_towns.hpp"

#include <cmath>
#include <numeric>

#include "analysis/project_county.hpp"

namespace popcast {
namespace {

std::vector<double> totals_without_town_movers(const Baseline& baseline, CountyPlan plan, int county,
                                               const std::vector<double>& totals) {
  std::size_t removed = 0;
  for (StepPlan& step : plan.steps)
    removed += std::erase_if(step.moves, [](const PlannedMove& move) { return move.for_town; });
  return removed == 0 ? totals : project_county(baseline.model().counties[county], plan).totals;
}

/// Newcomers have children, die and move on. What that adds to the county goes to the towns they came to.
void add_newcomers(std::vector<double>& towns, const std::vector<TownMove>& moves, double county_gain) {
  double net = 0;
  double gross = 0;
  for (const TownMove& move : moves) {
    if (move.origin != Origin::outside) continue;
    net += move.people;
    gross += std::abs(move.people);
  }
  for (const TownMove& move : moves) {
    if (move.origin == Origin::outside)
      towns[move.town] += move.people + (county_gain - net) * std::abs(move.people) / gross;
  }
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
  Outcome::Towns towns{
      totals_without_town_movers(baseline, plan.counties[county], county, totals), {}, {}, fitted.notes};
  for (int index = 0; index < static_cast<int>(totals.size()); ++index) {
    const int year = baseline.projection().years[index];
    std::vector<double>& people = towns.exact.emplace_back();
    for (const TownShare& town : fitted.shares)
      people.push_back(town.share.at(year) * towns.county_shared[index]);

    std::vector<TownMove> moves = plan.towns;
    std::erase_if(moves, [&](const TownMove& move) { return move.county != county || move.step >= index; });
    if (moves.empty()) continue;
    add_newcomers(people, moves, totals[index] - towns.county_shared[index]);
    if (!move_within_county(people, moves)) {
      towns.notes.warn(
          "The county's other towns cannot make up that many people, so the change is scaled down.",
          baseline.model().counties[county].area);
    }
    for (std::size_t town = 0; town < people.size(); ++town) {
      if (people[town] < -0.5)
        towns.notes.warn("The changes would take this town below zero, so it stops there.",
                         fitted.shares[town].town.code);
      people[town] = std::max(0.0, people[town]);
    }
    const double sum = std::accumulate(people.begin(), people.end(), 0.0);
    for (double& town : people)
      town = sum > 0 ? town * totals[index] / sum : totals[index] / static_cast<double>(people.size());
  }
  return towns;
}

}  // namespace popcast
