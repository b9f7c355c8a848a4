#include "tools/launch.hpp"

#include <algorithm>
#include <set>

#include "popcast/core/text.hpp"
#include "popcast/methods/recommended/steps.hpp"
#include "popcast/methods/registry.hpp"

namespace popcast::tools {

std::string ProjectionPeriod::label() const {
  return concat(launch, "→", target);
}

bool includes(const TargetYears& targets, ProjectionPeriod period) {
  const auto years = targets.find(period.launch);
  return years != targets.end() &&
         std::binary_search(years->second.begin(), years->second.end(), period.target);
}

TargetYears united(TargetYears targets, const TargetYears& more) {
  for (const auto& [launch, years] : more) {
    std::set<int> all(years.begin(), years.end());
    all.insert(targets[launch].begin(), targets[launch].end());
    targets[launch].assign(all.begin(), all.end());
  }
  return targets;
}

Baseline Launch::baseline(const Tuning& tuning, int target) const {
  return baseline(tuning, target, find_method("recommended"));
}

Baseline Launch::baseline(const Tuning& tuning, int target, const Method& method) const {
  Model model{base->state, base->launch, method.grid, target - base->launch};
  recommended::fit_with(tuning, past, model);
  return {method, base, std::move(model)};
}

Launch read_launch(const Dataset& data, const Dataset& national, const AreaCode& state, int year) {
  const auto base = std::make_shared<BasePeriod>(data, national, FitRequest{state, year});
  return {base, recommended::read_past(inputs_from(*base, 0, {}))};
}

std::vector<FitRequest> launch_requests(const Dataset& data, const TargetYears& targets) {
  std::vector<FitRequest> requests;
  for (const auto& [launch, years] : targets) {
    for (const AreaCode& state : data.states()) requests.push_back({state, launch});
  }
  return requests;
}

}  // namespace popcast::tools
