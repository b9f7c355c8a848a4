#include "tools/town_samples.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "popcast/cli/files.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/projection/outcome.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "tools/parallel.hpp"

namespace popcast::tools {
namespace {

Method recommended_with(TownTrend trend) {
  Method method = find_method("recommended");
  method.town_trend = trend;
  return method;
}

std::vector<ObservedTown> observed_towns(const Launch& launch, const Dataset& national,
                                         const std::vector<int>& years) {
  const Dataset& data = launch.base->data;
  const Evidence everything(data, national);
  // Which towns are projected depends on neither the trend nor the tuning.
  const Baseline baseline = launch.baseline({}, launch.past.launch + 1);
  std::vector<ObservedTown> towns;
  Notes notes;
  for (int county = 0; county < std::ssize(launch.past.counties); ++county) {
    std::map<AreaCode, TownHistory> newest;
    for (TownHistory& town : town_histories(everything, launch.past.counties[county].area,
                                            recommended::last_tuning_year, notes)) {
      std::erase_if(town.share, [&](const auto& share) {
        return std::ranges::find(years, share.first) == years.end() || share.second <= 0 ||
               !observed_total(everything, town.town.code, share.first);
      });
      if (!town.share.empty()) newest[town.town.code] = town;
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
    const std::vector<int>& years = targets.at(launch.past.launch);
    TownSample sample{launch, years, observed_towns(launch, national, years), {}};
    Notes unused;
    for (const auto& county : launch.past.counties)
      sample.histories.push_back(
          town_histories(launch.base->evidence, county.area, launch.past.launch, unused));
    return sample;
  });
}

TownSamples town_samples(const TownState& state, const Dataset& national) {
  static std::map<std::string, Dataset> kept;
  if (!kept.contains(state.id)) kept[state.id] = cli::read_bundled(state.id);
  return town_samples(kept.at(state.id), national, state.targets);
}

TownSamples town_tuning_samples(const Dataset& national) {
  TownSamples samples;
  for (const TownState& state : town_states) {
    if (!state.is_tuned_on) continue;
    for (TownSample& sample : town_samples(state, national)) samples.push_back(std::move(sample));
  }
  return samples;
}

double share_loss(const TownSamples& samples, const TownTuning& tuning) {
  const std::vector<double> losses = parallel_map(samples, [&](const TownSample& sample) {
    const TownRequest request{
        {}, sample.launch.past.launch, 0, sample.target_years.back(), TownTrend::damped, tuning};
    std::map<int, std::vector<TownShare>> counties;
    double sum = 0;
    for (const ObservedTown& town : sample.towns) {
      Notes unused;
      std::vector<TownShare>& shares = counties[town.county];
      if (shares.empty()) shares = fit_town_shares(sample.histories[town.county], request, unused);
      for (const auto& [year, actual] : town.actual.share)
        sum += std::abs(std::log(shares[town.index].share.at(year) / actual));
    }
    return sum;
  });
  return std::accumulate(losses.begin(), losses.end(), 0.0);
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
      for (const auto& [year, actual_share] : town.actual.share) {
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
