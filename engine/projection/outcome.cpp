#include "popcast/projection/outcome.hpp"

#include <cmath>

#include "popcast/demography/rounding.hpp"
#include "popcast/projection/county_path.hpp"
#include "popcast/projection/plausibility.hpp"
#include "popcast/projection/town_paths.hpp"

namespace popcast {
namespace {

CohortTable rounded(CohortTable people, double total, RowRounder& rounder) {
  const std::vector<double> whole = rounder.round(people.cells(), total);
  std::copy(whole.begin(), whole.end(), people.cells().begin());
  return people;
}

Plan plan_and_log(const Baseline& baseline, const Scenario& scenario, ReadLog& reads) {
  baseline.take_reads();
  Plan plan = plan_scenario(baseline, scenario);
  reads = baseline.take_reads();
  return plan;
}

}  // namespace

Outcome::Outcome(const Baseline& baseline, const Scenario& scenario, const Outcome* earlier)
    : baseline_(&baseline),
      scenario_(scenario),
      plan_(plan_and_log(baseline, scenario, plan_reads_)),
      projection_(baseline.projection()) {
  for (std::size_t county = 0; county < plan_.counties.size(); ++county) {
    const CountyPlan& plan = plan_.counties[county];
    if (plan.steps.empty()) continue;
    const bool as_earlier = earlier != nullptr && earlier->plan_.counties[county] == plan;
    projection_.counties[county] = as_earlier
                                       ? earlier->projection_.counties[county]
                                       : std::make_shared<const CountyPath>(project_county(
                                             baseline.model().counties[county], plan, Groups::leave_out,
                                             baseline.projection().counties[county].get()));
  }
  for (std::size_t index = 0; index < years().size(); ++index) {
    std::vector<double>& totals = exact_totals_.emplace_back();
    for (const auto& county : projection_.counties) totals.push_back(county->totals[index]);
    whole_totals_.push_back(round_keeping_sum(totals));
  }
}

const std::vector<double>& Outcome::county_totals(int index, Precision precision) const {
  return (precision == Precision::exact ? exact_totals_ : whole_totals_).at(index);
}

const CohortTable& Outcome::county_cohorts(int index, int county, Precision precision) const {
  if (precision == Precision::exact) return projection_.counties[county]->everyone.cohorts.at(index);
  std::vector<CohortTable>& whole = whole_cohorts_[index];
  if (whole.empty()) {
    RowRounder rounder;
    for (int each = 0; each < static_cast<int>(projection_.counties.size()); ++each)
      whole.push_back(
          rounded(county_cohorts(index, each, Precision::exact), whole_totals_[index][each], rounder));
  }
  return whole[county];
}

const Matrix& Outcome::town_cohorts(int index, int county, Precision precision) const {
  if (!town_cohorts_.contains(county)) {
    // A county's towns can take megabytes.
    constexpr std::size_t most_counties = 4;
    if (town_cohorts_.size() == most_counties) town_cohorts_.clear();
    const std::vector<Matrix> none(years().size());
    town_cohorts_[county] = {newcomer_cohorts(*baseline_, plan_, county), none, none};
  }
  TownCohorts& kept = town_cohorts_[county];
  Matrix& people = (precision == Precision::exact ? kept.exact : kept.whole)[index];
  if (!people.empty()) return people;
  people = divide_ages_with_newcomers(county_cohorts(index, county, Precision::exact), years()[index],
                                      towns(county).exact[index], baseline_->town_ages(county).profiles,
                                      kept.newcomers, index);
  if (precision != Precision::exact)
    round_to_margins(people, towns(county).whole[index], county_cohorts(index, county, precision).cells());
  return people;
}

CohortTable Outcome::town_cohorts(int index, int county, int town, Precision precision) const {
  return CohortTable::from_cells(baseline_->model().grid, town_cohorts(index, county, precision)[town]);
}

std::vector<CohortTable> Outcome::towns_by_single_age(int index, int county, Precision precision) const {
  const std::vector<AgeProfile>& profiles = baseline_->town_ages(county).profiles;
  std::vector<CohortTable> towns(profiles.size());
  for (int town = 0; town < std::ssize(towns); ++town)
    towns[town] = town_cohorts(index, county, town, precision);
  return baseline_->model().grid.width == 1 ? towns : in_single_ages(std::move(towns), profiles);
}

CohortTable Outcome::cohorts_of(const AreaCode& area, int index, Precision precision) const {
  const std::vector<int> counties = baseline_->counties_of(area);
  if (const int town = baseline_->town_index(area); town >= 0)
    return town_cohorts(index, counties.front(), town, precision);
  CohortTable people(baseline_->model().grid);
  for (const int county : counties) people += county_cohorts(index, county, precision);
  return people;
}

std::vector<CohortTable> Outcome::cohorts_of(const AreaCode& area, Precision precision) const {
  std::vector<CohortTable> cohorts(years().size());
  for (int index = 0; index < static_cast<int>(cohorts.size()); ++index)
    cohorts[index] = cohorts_of(area, index, precision);
  return cohorts;
}

std::vector<Components> Outcome::county_components(int step, Precision precision) const {
  std::vector<Components> flows;
  std::vector<double> births;
  std::vector<double> deaths;
  for (const auto& county : projection_.counties) {
    flows.push_back(county->everyone.components.at(step));
    births.push_back(flows.back().births);
    deaths.push_back(flows.back().deaths);
  }
  if (precision == Precision::exact) return flows;
  births = round_keeping_sum(births);
  deaths = round_keeping_sum(deaths);
  for (std::size_t county = 0; county < flows.size(); ++county) {
    const double change = whole_totals_[step + 1][county] - whole_totals_[step][county];
    // Migration takes up the rounding, unless it is a whole number by design: none, or what a user set.
    const double moved = std::round(flows[county].net_migration);
    if (std::abs(flows[county].net_migration - moved) < 1e-6) {
      deaths[county] = std::max(0.0, births[county] + moved - change);
      births[county] = change - moved + deaths[county];
    }
    flows[county] = {births[county], deaths[county], change - births[county] + deaths[county]};
  }
  return flows;
}

const Outcome::Towns& Outcome::towns(int county) const {
  if (const auto found = towns_.find(county); found != towns_.end()) return found->second;
  Towns towns = project_towns(*baseline_, plan_, county, projection_.counties[county]->totals);
  for (std::size_t index = 0; index < towns.exact.size(); ++index) {
    towns.whole.push_back(round_to_total(towns.exact[index], whole_totals_[index][county]));
  }
  return towns_[county] = std::move(towns);
}

std::vector<double> Outcome::totals_of(const AreaCode& area, Precision precision) const {
  const std::vector<int> counties = baseline_->counties_of(area);
  const int town = baseline_->town_index(area);
  std::vector<double> totals(years().size());
  for (int index = 0; index < static_cast<int>(totals.size()); ++index) {
    for (const int county : counties) {
      totals[index] +=
          town >= 0 ? towns(county).at(index, precision)[town] : county_totals(index, precision)[county];
    }
  }
  return totals;
}

Notes Outcome::notes(Results results) const {
  Notes notes = input_notes(results);
  if (results == Results::population && !plan_.planning_settings.empty()) {
    notes.warn(
        "change_for_planning"_code,
        "Household size, vacancy and participation change the households, homes and workers, but not the "
        "number of people.");
  }
  notes.add(plan_.notes);
  notes.add(baseline_->model().notes);
  notes.add(baseline_->doubts());
  for (std::size_t county = 0; county < projection_.counties.size(); ++county) {
    const CountyPath& path = *projection_.counties[county];
    notes.add(path.notes);
    if (!plan_.counties[county].steps.empty()) notes.add(check_edited_plausibility(*baseline_, path));
  }
  return notes;
}

Projection Outcome::with_groups() const {
  Projection full = projection_;
  for (std::size_t county = 0; county < full.counties.size(); ++county) {
    full.counties[county] = std::make_shared<const CountyPath>(
        project_county(baseline_->model().counties[county], plan_.counties[county], Groups::keep));
  }
  return full;
}

}  // namespace popcast
