#include "popcast/methods/minnesota_2017/counties.hpp"

#include <numeric>

#include "popcast/demography/forecast.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/methods/common/control.hpp"

namespace popcast::minnesota {
namespace {

constexpr int county_history_years = 24;
constexpr int county_test_years = 14;

Yearly county_forecast(const FitInputs& inputs, const AreaCode& county) {
  const Yearly past = without_gaps(inputs.history.totals(county), inputs.launch - county_history_years + 1);
  Yearly totals = forecast(best_trend_model({&past, 1}, county_test_years), past, inputs.step_count);
  for (double& total : totals) {
    if (total < -1e-6)
      inputs.notes.warn("county_trend_floored"_code, "The county's trend falls to zero, and is held there.",
                        county);
    total = std::max(total, 0.0);
  }
  return totals;
}

/// Children under five for each birth that the state's rates give the women. Without it a college county,
/// with its many young women, would fill with babies.
double children_per_birth(const PopulationModel& model, const CohortTable& people) {
  const std::vector<double>& fertility = model.steps.front().fertility;
  const double births =
      std::inner_product(fertility.begin(), fertility.end(), people.of(Sex::female).begin(), 0.0);
  // Five births and their children are added, to steady the smallest counties.
  return (people.total(Sex::both, {0, 4}) + 25) / (births + 5);
}

/// One county on its way, before it is raked.
struct CountyDraft {
  StepRates rates;
  CohortTable weights;
  Yearly totals;
  std::vector<CohortTable> cohorts;
};

void draft_next_year(std::span<CountyDraft> drafts, int step, const CohortTable& state) {
  Matrix cells;
  std::vector<double> totals;
  for (const CountyDraft& draft : drafts) totals.push_back(draft.totals[step]);
  scale_to_total(totals, state.total());
  for (std::size_t county = 0; county < drafts.size(); ++county) {
    CountyDraft& draft = drafts[county];
    CohortTable next(state.grid());
    advance(draft.cohorts.back(), draft.rates, next);
    spread_change(next, totals[county] - next.total(), draft.weights);
    cells.emplace_back(next.cells().begin(), next.cells().end());
    draft.cohorts.push_back(std::move(next));
  }
  rake(cells, totals, state.cells());
  for (std::size_t county = 0; county < drafts.size(); ++county) {
    std::copy(cells[county].begin(), cells[county].end(), drafts[county].cohorts.back().cells().begin());
  }
}

}  // namespace

void share_among_counties(const FitInputs& inputs, const PopulationPath& state,
                          std::span<const CohortTable> migration_rates, std::span<CountyModel> counties) {
  std::vector<CountyDraft> drafts;
  for (std::size_t index = 0; index < counties.size(); ++index) {
    const PopulationModel& model = counties[index].populations.front();
    StepRates rates = model.steps.front();
    rates.migration_rate = share(migration_rates[index]);
    rates.newborn.migration_rate.fill(
        children_per_birth(model, model.launch) / children_per_birth(model, state.cohorts.front()) - 1);
    drafts.push_back({rates,
                      adjustment_weights(migration_rates[index]),
                      county_forecast(inputs, counties[index].area),
                      {model.launch}});
  }
  for (int step = 0; step < inputs.step_count; ++step) draft_next_year(drafts, step, state.cohorts[step + 1]);
  for (std::size_t index = 0; index < counties.size(); ++index) {
    control_to_cohorts(counties[index].populations.front(),
                       [&](int step, CohortTable& people) { people = drafts[index].cohorts[step + 1]; });
  }
}

}  // namespace popcast::minnesota
