#include "popcast/methods/north_carolina_2024/cross_counts.hpp"

#include "popcast/demography/rounding.hpp"

namespace popcast::north_carolina {
namespace {

/// Divides totals among parts, as whole people unless exact.
class Divider {
 public:
  explicit Divider(bool exact) : exact_(exact) {}

  std::vector<double> divide(double total, std::vector<double> parts) {
    scale_to_total(parts, total);
    return exact_ ? parts : rounder_.round(parts, total);
  }

 private:
  bool exact_;
  RowRounder rounder_;
};

std::vector<CrossCounts> by_single_age(const Projection& projection, int index, bool exact) {
  std::vector<CrossCounts> counties;
  std::vector<double> totals;
  for (const auto& county : projection.counties) {
    counties.push_back({county->everyone.cohorts[index]});
    totals.push_back(county->totals[index]);
  }
  if (exact) return counties;
  totals = round_keeping_sum(totals);
  RowRounder rounder;
  for (std::size_t county = 0; county < counties.size(); ++county) {
    const auto cells = counties[county].everyone.cells();
    const std::vector<double> whole = rounder.round(cells, totals[county]);
    std::copy(whole.begin(), whole.end(), cells.begin());
  }
  return counties;
}

void divide_among_races(CrossCounts& counts, const CountyPath& county, int index, Divider& divider) {
  for (const Sex sex : sexes) {
    for (const AgeRange ages : counts.segments) {
      std::vector<double> races;
      for (const PopulationPath& race : county.groups) races.push_back(race.cohorts[index].total(sex, ages));
      counts.races[static_cast<std::size_t>(sex)].push_back(
          divider.divide(counts.everyone.total(sex, ages), races));
    }
  }
}

void divide_among_origins(CrossCounts& counts, const CountyPath& county, const OriginModel& model, int index,
                          Divider& divider) {
  CohortTable nonwhite(five_year_ages);
  for (const PopulationPath& race : std::span(county.groups).subspan(1)) {
    nonwhite += regroup(race.cohorts[index], five_year_ages);
  }
  counts.origins =
      model.controlled(index, regroup(county.groups[0].cohorts[index], five_year_ages), nonwhite);
  for (const Sex sex : sexes) {
    Matrix by_race(five_year_ages.size(), {0, 0});
    for (std::size_t segment = 0; segment < counts.segments.size(); ++segment) {
      const std::span<const double> races = counts.races[static_cast<std::size_t>(sex)][segment];
      std::vector<double>& totals = by_race[five_year_ages.index_of(counts.segments[segment].first)];
      totals[0] += races[0];
      totals[1] += sum_of(races.subspan(1));
    }
    for (int age = 0; age < five_year_ages.size(); ++age) {
      for (const std::size_t race : {0, 1}) {
        double& hispanic = counts.origins[race](sex, age);
        double& others = counts.origins[2 + race](sex, age);
        const std::vector<double> parts = divider.divide(by_race[age][race], {hispanic, others});
        hispanic = parts[0];
        others = parts[1];
      }
    }
  }
}

}  // namespace

std::vector<AgeRange> age_segments(std::span<const AgeRange> broad_ages) {
  std::vector<AgeRange> segments;
  for (const AgeRange broad : broad_ages) {
    for (int group = 0; group < five_year_ages.size(); ++group) {
      const AgeRange five = five_year_ages.range(group);
      if (five.overlaps(broad))
        segments.push_back({std::max(five.first, broad.first), std::min(five.last, broad.last)});
    }
  }
  return segments;
}

std::vector<CrossCounts> cross_counts(const Projection& projection, std::span<const OriginModel> origins,
                                      std::span<const AgeRange> segments, int index, Detail detail,
                                      bool exact) {
  std::vector<CrossCounts> counties = by_single_age(projection, index, exact);
  if (detail == Detail::ages) return counties;
  Divider among_races(exact);
  Divider among_origins(exact);
  for (std::size_t county = 0; county < counties.size(); ++county) {
    const CountyPath& path = *projection.counties[county];
    counties[county].segments = segments;
    divide_among_races(counties[county], path, index, among_races);
    if (detail == Detail::origins)
      divide_among_origins(counties[county], path, origins[county], index, among_origins);
  }
  return counties;
}

}  // namespace popcast::north_carolina
