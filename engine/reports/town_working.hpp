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

  const TownShare* shares = nullptr;
  std::vector<Past> history;
  std::vector<Projected> projected;
  double past_town_growth = 0;
  double past_county_growth = 0;
  std::string_view reversal;  ///< Why a town that grew is projected to shrink; empty if it is not so.
};

TownWorking work_out_town(const Outcome& outcome, const AreaCode& town);

}  // namespace popcast
