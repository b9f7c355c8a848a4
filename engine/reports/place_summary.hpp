#pragma once

#include "popcast/projection/outcome.hpp"
#include "popcast/projection/region.hpp"

// wasm/types.ts documents each field, under `Place`.
namespace popcast {

struct PlaceYear {
  int year = 0;
  double population = 0;
  double baseline = 0;
  double difference = 0;
  double change = 0;
  double percent_change = 0;
  std::optional<PredictionInterval> range;
};

struct YearlyFlows {
  int from = 0;
  int to = 0;
  Components per_year;
};

struct Driver {
  YearSeries history;
  YearSeries baseline;
  YearSeries scenario;
};

struct Reference {
  const Series* series = nullptr;
  YearSeries totals;
};

/// What no scenario changes. It is worked out once for a place.
struct PlacePast {
  YearSeries totals;
  YearSeries later;
  std::vector<Reference> references;
  std::vector<YearlyFlows> flows;
  Driver children_per_woman;
  Driver life_expectancy;
  Driver net_migration;
};

struct PlaceSummary {
  PlacePast past;  ///< With the drivers' scenario paths filled in.
  std::vector<PlaceYear> years;
  std::optional<int> range_tested_until;
  std::vector<YearlyFlows> flows;
  Components flow_total;
  double assumed_moves_per_year = 0;
  std::string_view leading_flow;
  std::string_view match_status;  ///< Empty if the run is not matched.
  Notes notes;
};

PlacePast place_past(const Outcome& unchanged, const Region& region);

PlaceSummary summarise_place(const Outcome& unchanged, const Outcome& outcome, const Region& region,
                             PlacePast past);

/// The whole-people flows of the region's counties in each step.
std::vector<Components> flows_by_step(const Outcome& outcome, const Region& region);

/// Fills one path of each driver, `Driver::baseline` or `Driver::scenario`.
void trace_drivers(const Outcome& outcome, const Region& region, const std::vector<Components>& flows,
                   YearSeries Driver::*path, PlacePast& drivers);

/// The outcome's notes, and `more`, as far as they concern the region.
Notes notes_for(const Outcome& outcome, const Region& region, Results results = Results::population,
                const Notes& more = {});

/// Says where a town's ages come from.
void note_town_ages(const Baseline& baseline, const AreaCode& town, Notes& notes);

double percent_change(double from, double to);

}  // namespace popcast
