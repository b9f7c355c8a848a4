#pragma once

#include "analysis/ranking.hpp"
#include "analysis/town_working.hpp"
#include "api/engine.hpp"
#include "api/json_builder.hpp"

namespace popcast::json {

Value methods();
Value dataset_info(const Dataset& data, const Dataset& national);

Value place(const Baseline& baseline, const Region& region, const PlaceSummary& summary);
Value ages(const Baseline& baseline, const Region& region, const AgeSummary& summary);
Value ranking(const Baseline& baseline, int year, const std::vector<RankedPlace>& places);
Value town_working(const Baseline& baseline, const TownWorking& working);
Value rates(const Outcome& outcome, const AreaCode& area);

}  // namespace popcast::json
