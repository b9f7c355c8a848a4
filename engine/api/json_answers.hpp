#pragma once

#include "popcast/api/engine.hpp"
#include "popcast/api/fitted_state.hpp"
#include "popcast/api/json_builder.hpp"
#include "popcast/reports/ranking.hpp"
#include "popcast/reports/town_working.hpp"

namespace popcast::json {

Value methods();
Value dataset_info(const Dataset& data, const Dataset& national);

Value place(const Baseline& baseline, const Region& region, const PlaceSummary& summary);
Value ages(const Region& region, const AgeSummary& summary);
Value planning(const PlanningSummary& summary);
Value ranking(const Baseline& baseline, int year, const std::vector<RankedPlace>& places);
Value town_working(const Baseline& baseline, const TownWorking& working);
Value rates(const Outcome& outcome, const AreaCode& area);

}  // namespace popcast::json
