#pragma once

#include <map>
#include <memory>
#include <vector>

#include "popcast/methods/recommended/past.hpp"
#include "popcast/projection/baseline.hpp"

namespace popcast::tools {

using recommended::Tuning;

/// States, or counties for towns, are dealt into this many folds, and each is held out in turn.
inline constexpr std::size_t fold_count = 4;

struct ProjectionPeriod {
  int launch = 0;
  int target = 0;

  int horizon() const { return target - launch; }
  std::string label() const;
  bool operator==(const ProjectionPeriod&) const = default;
};

/// For each launch year, the years on which it is judged, in order.
using TargetYears = std::map<int, std::vector<int>>;

bool includes(const TargetYears& targets, ProjectionPeriod period);

/// The periods of both.
TargetYears united(TargetYears targets, const TargetYears& more);

/// One state as it was known in a launch year. It is read once, and projected with any number of tunings.
/// The data sets must outlive it.
struct Launch {
  std::shared_ptr<BasePeriod> base;
  recommended::StatePast past;

  /// The engine's projection to `target`, by `recommended` or by a copy of it with another town trend.
  Baseline baseline(const Tuning& tuning, int target) const;
  Baseline baseline(const Tuning& tuning, int target, const Method& method) const;
};

Launch read_launch(const Dataset& data, const Dataset& national, const AreaCode& state, int year);

/// A launch to be read for each state of a data set, from each launch year in turn.
std::vector<FitRequest> launch_requests(const Dataset& data, const TargetYears& targets);

/// One figure as projected and as later observed.
struct Prediction {
  double projected = 0;
  double actual = 0;
  PredictionInterval range;

  bool in_range() const { return range.low <= actual && actual <= range.high; }
};

}  // namespace popcast::tools
