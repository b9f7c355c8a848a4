#pragma once

#include "popcast/projection/outcome.hpp"
#include "popcast/projection/region.hpp"

// wasm/types.ts documents each field, under `Ages`.
namespace popcast {

struct Generation {
  std::string_view name;
  int first_born = 0;
  int last_born = 0;
};

/// The Pew Research Center's years of birth, then the sixteen years that Maine's 2021 outlook uses.
std::span<const Generation> generations();

struct BandSummary {
  double population = 0;
  double baseline = 0;
  double percent = 0;
  std::optional<PredictionInterval> range;
};

struct AgeYear {
  int year = 0;
  bool projected = false;
  CohortTable people;
  double median_age = 0;
  double dependency_ratio = 0;
  std::vector<BandSummary> bands;
  std::vector<double> generations;
};

struct TownProfile {
  AreaCode area;
  std::optional<int> year;
  bool is_surveyed = false;
};

struct AgeSummary {
  std::vector<AgeYear> years;
  std::vector<TownProfile> profiles = {};
  bool splits_groups = false;
  std::optional<int> range_tested_until = {};
};

/// Whole people by age and sex in the region, by year: past years, which towns lack, then the outcome's.
using CohortsByYear = std::map<int, CohortTable>;
CohortsByYear projected_cohorts(const Outcome& outcome, const Region& region);
CohortsByYear past_cohorts(const Baseline& baseline, const Region& region);

/// `unchanged` holds the past and the baseline's years; `changed` the scenario's. A region with a town is
/// shown in five-year groups, since no more is known of a town; any other if `five_year_groups` is set.
AgeSummary summarise_ages(const Baseline& baseline, const Region& region, const CohortsByYear& unchanged,
                          const CohortsByYear& changed, const std::vector<AgeRange>& bands,
                          bool five_year_groups = false);

/// Half are younger, taking ages as spread evenly within a group.
double median_age(const CohortTable& people);

}  // namespace popcast
