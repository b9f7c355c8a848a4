#include "tools/town_samples.hpp"

#include "popcast/methods/registry.hpp"
#include "popcast/projection/outcome.hpp"
#include "tools/parallel.hpp"

namespace popcast::tools {
namespace {

Method recommended_with(TownTrend trend) {
  Method method = find_method("recommended");
  method.town_trend = trend;
  return method;
}

std::vector<ObservedTown> observed_towns(const Launch& launch, const Dataset& national) {
  const Dataset& data = launch.base->data;
  const Evidence everything(data, national);
  // Which towns are projected depends on neither the trend nor the tuning.
  const Baseline baseline = launch.baseline({}, launch.past.launch + 1);
  std::vector<ObservedTown> towns;
  Notes notes;
  for (int county = 0; county < std::ssize(launch.past.counties); ++county) {
    std::map<AreaCode, TownHistory> newest;
    for (const TownHistory& town : town_histories(everything, launch.past.counties[county].area,
                                                  recommended::last_tuning_year, notes)) {
      if (data.find_area(town.town.code) != nullptr) newest[town.town.code] = town;
    }
    const std::vector<TownShare>& shares = baseline.towns(county).shares;
    for (int index = 0; index < std::ssize(shares); ++index) {
      const auto actual = newest.find(shares[index].town.code);
      if (actual != newest.end() && shares[index].share.at(launch.past.launch) > 0)
        towns.push_back({county, index, actual->second});
    }
  }
  return towns;
}

}  // namespace

TownSamples town_samples(const Dataset& data, const Dataset& national, const TargetYears& targets) {
  return parallel_map(launch_requests(data, targets), [&](const FitRequest& request) {
    const Launch launch = read_launch(data, national, request.state, request.launch.value());
    return TownSample{launch, targets.at(launch.past.launch), observed_towns(launch, national)};
  });
}

std::vector<TownComparison> compare_towns(const TownSamples& samples, const Tuning& tuning, TownTrend trend) {
  const Method method = recommended_with(trend);
  return parallel_flat_map(samples, [&](const TownSample& sample) {
    const Baseline baseline = sample.launch.baseline(tuning, sample.target_years.back(), method);
    const Outcome outcome(baseline, {});
    std::vector<TownComparison> comparisons;
    for (const ObservedTown& town : sample.towns) {
      const auto& people = outcome.towns(town.county).exact;
      const RangePlace place = baseline.range_place(Level::town, people.front()[town.index], {town.county});
      for (const int year : sample.target_years) {
        const double actual_share = town.actual.share.at(year);
        if (actual_share <= 0) continue;
        const ProjectionPeriod period{baseline.model().launch, year};
        const double projected = people[period.horizon()][town.index];
        const double county = outcome.county_totals(period.horizon(), Precision::exact)[town.county];
        comparisons.push_back({period,
                               baseline.range_years(year),
                               place,
                               projected / county / actual_share,
                               {projected, actual_share * town.actual.county.at(year),
                                baseline.range_around(place, year, projected, Precision::exact).value()}});
      }
    }
    return comparisons;
  });
}

}  // namespace popcast::tools
