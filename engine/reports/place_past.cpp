#include <cmath>

#include "popcast/dataset/published.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/reports/backtest_scores.hpp"
#include "popcast/reports/place_summary.hpp"

namespace popcast {
namespace {

YearSeries past_totals_of(const Baseline& baseline, const AreaCode& area) {
  const Model& model = baseline.model();
  const int town = baseline.town_index(area);
  YearSeries totals = town >= 0 ? baseline.towns(baseline.counties_of(area).front()).shares[town].population
                      : model.observed_until > model.launch ? baseline.history().newest_totals(area)
                                                            : baseline.history().totals(area);
  totals.erase(totals.upper_bound(model.last_known_year()), totals.end());
  for (auto& [year, people] : totals) people = std::round(people);
  return totals;
}

/// Empty unless the run was launched in a past year. A state is the sum of its counties.
YearSeries later_totals_of(const Baseline& baseline, const AreaCode& area) {
  const Evidence everything = baseline.evidence().logged_in(nullptr).as_of({});
  std::vector<YearSeries> parts;
  for (const int county : baseline.counties_of(area)) {
    const AreaCode& code = baseline.town_index(area) >= 0 ? area : baseline.model().counties[county].area;
    YearSeries& totals = parts.emplace_back();
    for (int year = baseline.model().launch + 1;
         baseline.evidence().known_until() && year <= baseline.projection().years.back(); ++year) {
      if (const auto total = observed_total(everything, code, year)) totals[year] = std::round(*total);
    }
  }
  return sum_where_complete(parts);
}

template <typename Of>
YearSeries summed_over(const std::vector<AreaCode>& areas, Of series_of) {
  std::vector<YearSeries> parts;
  parts.reserve(areas.size());
  for (const AreaCode& area : areas) parts.push_back(series_of(area));
  return sum_where_complete(parts);
}

struct Exposure {
  std::vector<double> births = std::vector<double>(five_year_ages.size());
  CohortTable deaths{five_year_ages};
  CohortTable people{five_year_ages};
};

Exposure exposure_in(const Baseline& baseline, const Region& region, int year) {
  Exposure sum;
  for (const AreaCode& area : region.county_areas()) {
    CohortTable people = baseline.history().nearest_cohorts(area, year, five_year_ages);
    for (double& cell : people.cells()) cell += 1e-9;
    const std::vector<double> rates = baseline.vital().birth_rates(area, year, year, five_year_ages);
    for (std::size_t age = 0; age < rates.size(); ++age)
      sum.births[age] += rates[age] * people(Sex::female, static_cast<int>(age));
    sum.deaths += baseline.vital().death_rates(area, year, year, five_year_ages) * people;
    sum.people += people;
  }
  return sum;
}

/// Only for years whose births and deaths were counted, and whose people are known by age.
void trace_past_rates(const Baseline& baseline, const Region& region, const YearSeries& births,
                      const YearSeries& deaths, PlacePast& past) {
  constexpr int years_shown = 15;
  for (int year = baseline.model().launch - years_shown; year <= baseline.model().launch; ++year) {
    if (!births.contains(year) && !deaths.contains(year)) continue;
    Exposure exposure = exposure_in(baseline, region, year);
    double children = 0;
    for (int age = 0; age < five_year_ages.size(); ++age) {
      children += five_year_ages.width * exposure.births[age] / exposure.people(Sex::female, age);
      for (const Sex sex : sexes) exposure.deaths(sex, age) /= exposure.people(sex, age);
    }
    if (births.contains(year)) past.children_per_woman.history[year] = children;
    if (deaths.contains(year)) {
      past.life_expectancy.history[year] =
          (life_expectancy(exposure.deaths, Sex::female) + life_expectancy(exposure.deaths, Sex::male)) / 2;
    }
  }
}

}  // namespace

PlacePast place_past(const Outcome& unchanged, const Region& region) {
  const Baseline& baseline = unchanged.baseline();
  PlacePast past;
  past.totals =
      summed_over(region.areas(), [&](const AreaCode& area) { return past_totals_of(baseline, area); });
  // The years that the run starts from are shown as it has them, so that a change is from the figure shown.
  const std::vector<double> run = region.totals(unchanged);
  for (int index = 0; index <= baseline.last_known_index(); ++index)
    past.totals[unchanged.years()[index]] = run[index];
  past.later =
      summed_over(region.areas(), [&](const AreaCode& area) { return later_totals_of(baseline, area); });
  for (const Series* series : published_series(baseline.data())) {
    YearSeries totals = summed_over(region.areas(), [&](const AreaCode& area) {
      return published_totals(baseline.data(), series->id, area);
    });
    for (auto& [year, people] : totals) people = std::round(people);
    if (!totals.empty()) past.references.push_back({series, std::move(totals)});
  }

  const auto flow = [&](Measure measure) {
    YearSeries totals = summed_over(region.county_areas(), [&](const AreaCode& area) {
      return yearly_totals(baseline.evidence(), area, measure);
    });
    totals.erase(totals.upper_bound(baseline.model().last_known_year()), totals.end());
    for (auto& [year, people] : totals) people = std::round(people);
    return totals;
  };
  const YearSeries births = flow(Measure::births);
  const YearSeries deaths = flow(Measure::deaths);
  past.net_migration.history = flow(Measure::net_migration);
  for (const auto& [year, moved] : past.net_migration.history) {
    if (births.contains(year) && deaths.contains(year))
      past.flows.push_back({year - 1, year, {births.at(year), deaths.at(year), moved}});
  }
  trace_past_rates(baseline, region, births, deaths, past);
  trace_drivers(unchanged, region, flows_by_step(unchanged, region), &Driver::baseline, past);
  return past;
}

}  // namespace popcast
