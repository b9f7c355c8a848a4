#include "analysis/backtest.hpp"

#include <algorithm>
#include <set>

#include "analysis/backtest_scores.hpp"
#include "analysis/ranges.hpp"
#include "analysis/town_shares.hpp"
#include "core/error.hpp"
#include "methods/registry.hpp"
#include "methods/runner.hpp"

namespace popcast {
namespace {

constexpr const char* no_change_id = "no-change";

void fit_no_change(const FitInputs& inputs, Model& model) {
  StepRates standstill;
  // Nobody survives the step and the launch's people arrive in their place.
  standstill.survival = share(CohortTable(model.grid));
  for (const AreaCode& county : inputs.counties) {
    const CohortTable people = inputs.history.cohorts(county, inputs.launch, model.grid);
    standstill.migrants = share(people);
    model.counties.push_back({county, {{"", people, std::vector(inputs.step_count, standstill), {}}}});
  }
}

const Method& backtest_method(const std::string& id) {
  static const Method no_change{no_change_id, "No change", "", single_ages_to_85, fit_no_change};
  std::vector<std::string> ids;
  for (const Method& method : all_methods()) {
    if (method.id == id) return method;
    ids.push_back(method.id);
  }
  if (id == no_change_id) return no_change;
  throw Error(ErrorCode::bad_request, "Unknown method \"", id, "\". Choose from: ", join(ids), ", ",
              no_change_id, ".");
}

std::vector<CohortTable> projected_cohorts(const CountyModel& county) {
  std::vector<CohortTable> cohorts;
  for (const PopulationModel& population : county.populations) {
    const PopulationPath path = run(population);
    cohorts.resize(path.cohorts.size(), CohortTable(five_year_ages));
    for (std::size_t step = 0; step < cohorts.size(); ++step)
      cohorts[step] += regroup(path.cohorts[step], five_year_ages);
  }
  return cohorts;
}

struct TrialResults {
  std::vector<Score> scores;
  std::vector<BacktestOutcome> outcomes;
  Notes notes;
};

/// Compares one fitted model with what was later observed.
class Trial {
 public:
  Trial(const Method& method, const Model& model, const Evidence& known, const Evidence& everything,
        TrialResults& results)
      : method_(method), model_(model), known_(known), everything_(everything), results_(results) {}

  void judge_state() {
    std::vector<double> projected(model_.step_count + 1);
    std::vector<std::optional<double>> actual(projected.size(), 0.0);
    for (const CountyModel& county : model_.counties) {
      const std::vector<CohortTable> cohorts = projected_cohorts(county);
      for (int step = 0; step <= model_.step_count; ++step) {
        const auto total = observed_total(everything_, county.area, model_.year_after(step));
        projected[step] += cohorts[step].total();
        actual[step] = actual[step] && total ? std::optional(*actual[step] + *total) : std::nullopt;
        if (step > 0) judge_county(county.area, cohorts, step, total);
      }
      judge_towns(county.area, cohorts);
    }
    if (model_.counties.front().area == model_.state) return;
    // A state's own row may hold counties that were not projected, so the same counties are summed.
    for (int step = 1; step <= model_.step_count; ++step)
      record(model_.state, projected[0], model_.year_after(step), projected[step], actual[step]);
  }

 private:
  const BacktestOutcome* record(const AreaCode& area, double at_launch, int year, double projected,
                                std::optional<double> actual) {
    if (!actual || *actual <= 0) return nullptr;
    BacktestOutcome outcome{method_.id, area, year, projected, *actual, 100 * (projected / *actual - 1)};
    if (method_.has_ranges) {
      const RangeFactors range = likely_range({known_.area(area).level, at_launch, year - model_.launch, {}});
      outcome.low80 = projected * range.low;
      outcome.high80 = projected * range.high;
    }
    return &results_.outcomes.emplace_back(outcome);
  }

  void judge_county(const AreaCode& area, const std::vector<CohortTable>& cohorts, int step,
                    std::optional<double> actual) {
    const int year = model_.year_after(step);
    const BacktestOutcome* outcome = record(area, cohorts[0].total(), year, cohorts[step].total(), actual);
    if (outcome == nullptr) return;
    Score score{method_.id, year, cohorts[0].total(), outcome->percent_error};
    if (outcome->low80 && outcome->high80)
      score.in_range = *outcome->low80 <= outcome->actual && outcome->actual <= *outcome->high80;
    if (const auto cells = observed_cohorts(everything_, area, year); cells && cells->total() > 0)
      score.age_sex_error = age_sex_percent_error(cohorts[step], *cells);
    results_.scores.push_back(score);
  }

  void judge_towns(const AreaCode& county, const std::vector<CohortTable>& cohorts) {
    if (county == model_.state) return;
    const int launch = model_.launch;
    const TownRequest request{county, launch, 0, model_.year_after(model_.step_count), method_.town_trend};
    for (const TownShare& town : fit_town_shares(known_, request, results_.notes)) {
      const AreaCode& code = town.town.code;
      if (code == rest_of(known_.area(county)).code) continue;
      for (int step = 1; step <= model_.step_count; ++step) {
        const int year = model_.year_after(step);
        const double town_share = town.share.at(method_.id == no_change_id ? launch : year);
        record(code, town.share.at(launch) * cohorts[0].total(), year, town_share * cohorts[step].total(),
               observed_total(everything_, code, year));
      }
    }
  }

  const Method& method_;
  const Model& model_;
  const Evidence& known_;
  const Evidence& everything_;
  TrialResults& results_;
};

/// Throws unless some county of these states has a total in the last year.
void require_truth(const Evidence& everything, const std::vector<AreaCode>& states,
                   const BacktestRequest& request) {
  std::set<int> years;
  for (const AreaCode& state : states) {
    std::vector<AreaCode> areas = everything.children(state);
    if (areas.empty()) areas.push_back(state);
    for (const AreaCode& area : areas) {
      for (const Observed& record : everything.records(area, Measure::population)) {
        if (record.year > request.launch) years.insert(record.year);
      }
    }
  }
  if (years.contains(request.to)) return;
  throw Error(ErrorCode::bad_request, "Cannot test from ", request.launch, " to ", request.to, ": ",
              years.empty()
                  ? "the data have no later population to compare with. Choose an earlier launch."
                  : concat("the data have no population after the launch for that year. Choose one of: ",
                           join(years), "."));
}

/// A method that has seen the answers in its tuning looks better than it is.
void note_tuning(const BacktestRequest& request, const std::vector<AreaCode>& states,
                 const Evidence& everything, Notes& notes) {
  using namespace recommended;
  if (request.to <= first_tuning_launch || request.launch >= last_tuning_year) return;
  std::vector<std::string> names;
  for (const AreaCode& state : states) {
    if (std::find(tuning_states.begin(), tuning_states.end(), state) != tuning_states.end())
      names.push_back(display_name(everything.area(state)));
  }
  const std::string period =
      concat("The recommended method and its ranges were tuned on the years ", first_tuning_launch, " to ",
             last_tuning_year, ", which this test overlaps, ");
  notes.warn(names.empty() ? period + "though on other states. It may do less well in the years ahead."
                           : concat(period, "and on ", tuning_states.size(), " states that include ",
                                    join(names), ". This is not an independent test of it."));
}

}  // namespace

Backtest backtest(const Dataset& data, const Dataset& national, const BacktestRequest& request,
                  const Progress& progress) {
  std::vector<std::string> ids;
  for (const std::string& id : request.methods) {
    if (std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(backtest_method(id).id);
  }
  if (ids.empty()) throw Error(ErrorCode::bad_request, "Name at least one method to test.");
  const Evidence everything(data, national);
  const Evidence known(data, national, request.launch);
  const std::vector<AreaCode> states =
      request.state ? std::vector{everything.area(*request.state).code} : data.states();
  require_truth(everything, states, request);

  TrialResults results;
  std::optional<Error> first_refusal;
  std::vector<AreaCode> tested;
  for (std::size_t index = 0; index < states.size(); ++index) {
    const AreaCode& state = states[index];
    if (progress)
      progress("Testing on the past", static_cast<double>(index) / static_cast<double>(states.size()));
    std::vector<Model> models;
    try {
      for (const std::string& id : ids)
        models.push_back(fit(backtest_method(id), data, national, {state, request.launch, request.to}));
    } catch (const Error& refusal) {
      if (!first_refusal) first_refusal = refusal;
      results.notes.warn(
          concat("Left out for every method, so that all face the same counties. ", refusal.what()), state);
      continue;
    }
    tested.push_back(state);
    for (std::size_t method = 0; method < ids.size(); ++method) {
      if (ids[method] != no_change_id) results.notes.add(models[method].notes);
      Trial(backtest_method(ids[method]), models[method], known, everything, results).judge_state();
    }
  }
  if (tested.empty() && first_refusal) throw Error(*first_refusal);
  if (std::find(ids.begin(), ids.end(), "recommended") != ids.end())
    note_tuning(request, tested, everything, results.notes);
  if (progress) progress("Testing on the past", 1);
  return {score_table(results.scores, ids, request.launch), std::move(results.outcomes),
          std::move(results.notes)};
}

}  // namespace popcast
