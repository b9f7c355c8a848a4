#pragma once

#include "popcast/projection/outcome.hpp"

// wasm/types.ts documents each field, under `TownWorking`. Shares are in percent.
namespace popcast {

struct TownWorking {
  struct Past {
    int year = 0;
    double town = 0;
    double county = 0;
    double share = 0;
    std::optional<double> fitted;
  };
  struct Projected {
    int year = 0;
    double county = 0;
    double fitted = 0;
    double share = 0;
    double from_share = 0;
    double local = 0;
    double town = 0;
  };

  /// The town under one rule for its share: "default", "held" or "trend".
  struct Path {
    std::string_view choice;
    int first = 0;
    int last = 0;
    YearSeries share = {};
    YearSeries town = {};
  };
  /// Why a published figure differs from ours, in parts that add up.
  struct Gap {
    const Series* series = nullptr;
    int year = 0;
    double official = 0;
    double ours = 0;
    int start_year = 0;
    double official_start = 0;
    double our_start = 0;
    double start = 0;
    double county = 0;
    double share = 0;
    double local = 0;
  };

  const TownShare* shares = nullptr;
  std::vector<Past> history;
  std::vector<Projected> projected;
  double past_town_growth = 0;
  double past_county_growth = 0;
  std::string_view reversal;  ///< Why a town that grew is projected to shrink; empty if it is not so.
  std::string_view choice;
  std::vector<Path> paths;
  YearSeries trend_shares;
  std::optional<Gap> gap;
};

TownWorking work_out_town(const Outcome& outcome, const AreaCode& town);

}  // namespace popcast
