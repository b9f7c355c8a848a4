#include "popcast/methods/minnesota_2017/counties.hpp"

#include <algorithm>
#include <numeric>

#include "popcast/demography/forecast.hpp"
#include "popcast/demography/raking.hpp"
#include "popcast/methods/common/control.hpp"
#include "popcast/methods/common/past_totals.hpp"

namespace popcast::minnesota {
namespace {

constexpr int county_history_years = 24;
constexpr int county_test_years = 14;
constexpr int county_level_years = 5;

Yearly county_forecast(const FitInputs& inputs, const AreaCode& county) {
  const int first = inputs.launch - county_history_years + 1;
  inputs.history.read_totals(county, first, inputs.launch);
  const Yearly past = without_gaps(inputs.history.looking().totals(county), first);
  Yearly totals = forecast(best_trend_model({&past, 1}, county_test_years), past, inputs.step_count);
  for (double& total : totals) {
    if (total < -1e-6)
      inputs.notes.warn("county_trend_floored"_code, "The county's trend falls to zero, and is held there.",
                        county);
    total = std::max(total, 0.0);
  }
  return totals;
}

/// Events seen over those expected at the state's rates. Five are added to each, to steady the smallest
/// counties.
double level_of(double seen, double expected) {
  return (seen + 5) / (expected + 5);
}

/// One county on its way.
struct CountyDraft {
  PopulationModel* model = nullptr;
  double fertility_level = 1;
  double mortality_level = 1;
  std::vector<CohortTable> cohorts;
};

CountyDraft draft_of(const FitInputs& inputs, CountyModel& county, bool has_births) {
  PopulationModel& model = county.populations.front();
  const StepRates& state = model.steps.front();
  Components seen;
  Components expected;
  const int first =
      std::max(inputs.launch - county_level_years + 1, inputs.history.years_with_ages(county.area).front());
  for (int year = first; year <= inputs.launch; ++year) {
    const CohortTable people = inputs.history.nearest_cohorts(county.area, year, single_ages_to_100);
    // Without births on record, the young children show the level. Else a college county, with its many young
    // women, would fill with babies.
    seen.births += has_births ? total_events(inputs, county.area, Measure::births, year)
                              : people.total(Sex::both, {0, 4}) / 5;
    seen.deaths += total_events(inputs, county.area, Measure::deaths, year);
    expected.births += births_between(state, people, people);
    expected.deaths += people.total() - (people * *state.survival).total();
  }
  return {
      &model, level_of(seen.births, expected.births), level_of(seen.deaths, expected.deaths), {model.launch}};
}

std::vector<CountyDraft> drafts_of(const FitInputs& inputs, std::span<CountyModel> counties) {
  // A lone county is the state, whatever its own record.
  if (counties.size() == 1) {
    PopulationModel& model = counties.front().populations.front();
    return {{&model, 1, 1, {model.launch}}};
  }
  std::vector<CountyDraft> drafts;
  for (CountyModel& county : counties)
    drafts.push_back(
        draft_of(inputs, county, !yearly_totals(inputs.evidence, county.area, Measure::births).empty()));
  return drafts;
}

/// Shares the state's deaths of each age and sex by the counties' people times their levels.
void share_deaths(std::span<CountyDraft> drafts, int step) {
  CohortTable people(single_ages_to_100);
  CohortTable weighted(single_ages_to_100);
  for (const CountyDraft& draft : drafts) {
    people += draft.cohorts[step];
    weighted.add_scaled(draft.cohorts[step], draft.mortality_level);
  }
  for (const CountyDraft& draft : drafts) {
    CohortTable survival = *draft.model->steps[step].survival;
    for (std::size_t cell = 0; cell < survival.cells().size(); ++cell) {
      if (weighted.cells()[cell] <= 0) continue;
      const double level = draft.mortality_level * people.cells()[cell] / weighted.cells()[cell];
      survival.cells()[cell] = std::max(0.0, 1 - level * (1 - survival.cells()[cell]));
    }
    draft.model->steps[step].survival = share(std::move(survival));
  }
}

/// Shares the state's births by those that its rates give each county, times the county's level.
void share_births(std::span<CountyDraft> drafts, int step) {
  double births = 0;
  double weighted = 0;
  for (const CountyDraft& draft : drafts) {
    const double expected =
        births_between(draft.model->steps[step], draft.cohorts[step], draft.cohorts[step + 1]);
    births += expected;
    weighted += expected * draft.fertility_level;
  }
  if (weighted <= 0) return;
  for (const CountyDraft& draft : drafts) {
    for (double& rate : draft.model->steps[step].fertility) rate *= draft.fertility_level * births / weighted;
  }
}

/// Past migration rates repeat what happened once, such as the opening of a prison, and the sexes would drift
/// apart. So each age's share of women is drawn back toward that of its group at the launch.
void steady_sexes(CohortTable& people, const CohortTable& launch) {
  constexpr double yearly_pull = 0.2;
  const CohortTable groups = regroup(launch, five_year_ages);
  for (int age = 0; age < people.ages(); ++age) {
    const int group = five_year_ages.index_of(age);
    const double at_launch = groups(Sex::female, group) + groups(Sex::male, group);
    if (at_launch <= 0) continue;
    const double women =
        (people(Sex::female, age) + people(Sex::male, age)) * groups(Sex::female, group) / at_launch;
    const double change = yearly_pull * (women - people(Sex::female, age));
    people(Sex::female, age) += change;
    people(Sex::male, age) -= change;
  }
}

void rake_to_state(std::span<CountyDraft> drafts, const std::vector<double>& totals,
                   const CohortTable& state) {
  Matrix cells;
  for (const CountyDraft& draft : drafts)
    cells.emplace_back(draft.cohorts.back().cells().begin(), draft.cohorts.back().cells().end());
  rake(cells, totals, state.cells());
  for (std::size_t county = 0; county < drafts.size(); ++county) {
    std::copy(cells[county].begin(), cells[county].end(), drafts[county].cohorts.back().cells().begin());
  }
}

}  // namespace

double births_between(const StepRates& rates, const CohortTable& start, const CohortTable& end) {
  const auto births_to = [&](const CohortTable& people) {
    return std::inner_product(rates.fertility.begin(), rates.fertility.end(), people.of(Sex::female).begin(),
                              0.0);
  };
  return (births_to(start) + births_to(end)) / 2;
}

void share_births_and_deaths(const FitInputs& inputs, std::span<CountyModel> counties) {
  std::vector<CountyDraft> drafts = drafts_of(inputs, counties);
  for (int step = 0; step < inputs.step_count; ++step) {
    const auto advance_all = [&] {
      for (CountyDraft& draft : drafts) {
        draft.cohorts.resize(step + 2, CohortTable(single_ages_to_100));
        advance(draft.cohorts[step], draft.model->steps[step], draft.cohorts[step + 1]);
      }
    };
    share_deaths(drafts, step);
    advance_all();  // For the women at the end of the year.
    share_births(drafts, step);
    advance_all();
  }
}

void share_among_counties(const FitInputs& inputs, const PopulationPath& state,
                          std::span<const CohortTable> migration_rates, std::span<CountyModel> counties) {
  std::vector<CountyDraft> drafts = drafts_of(inputs, counties);
  std::vector<Yearly> forecasts;
  std::vector<CohortTable> weights;
  for (std::size_t county = 0; county < counties.size(); ++county) {
    forecasts.push_back(county_forecast(inputs, counties[county].area));
    weights.push_back(adjustment_weights(migration_rates[county]));
  }
  for (int step = 0; step < inputs.step_count; ++step) {
    std::vector<double> totals;
    totals.reserve(forecasts.size());
    for (const Yearly& forecast : forecasts) totals.push_back(forecast[step]);
    scale_to_total(totals, state.cohorts[step + 1].total());
    share_deaths(drafts, step);
    for (std::size_t county = 0; county < drafts.size(); ++county) {
      CountyDraft& draft = drafts[county];
      StepRates rates = draft.model->steps[step];
      rates.migration_rate = share(migration_rates[county]);
      for (double& rate : rates.fertility) rate *= draft.fertility_level;
      CohortTable& next = draft.cohorts.emplace_back(single_ages_to_100);
      advance(draft.cohorts[step], rates, next);
      spread_change(next, totals[county] - next.total(), weights[county]);
      steady_sexes(next, draft.model->launch);
    }
    rake_to_state(drafts, totals, state.cohorts[step + 1]);
    share_births(drafts, step);
  }
  for (const CountyDraft& draft : drafts)
    control_to_cohorts(*draft.model,
                       [&](int step, CohortTable& people) { people = draft.cohorts[step + 1]; });
}

}  // namespace popcast::minnesota
