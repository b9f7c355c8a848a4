#include "popcast/reports/backtest.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "popcast/core/error.hpp"
#include "popcast/methods/recommended/tuning.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/projection/outcome.hpp"
#include "popcast/reports/backtest_scores.hpp"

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
  static const Method no_change{.id = no_change_id,
                                .title = "No change",
                                .grid = single_ages_to_85,
                                .fit = fit_no_change,
                                .town_trend = TownTrend::constant};
  std::vector<std::string> ids;
  for (const Method& method : all_methods()) {
    if (method.id == id) return method;
    ids.push_back(method.id);
  }
  if (id == no_change_id) return no_change;
  throw Error(ErrorCode::bad_request, "Unknown method \"", id, "\". Choose from: ", join(ids), ", ",
              no_change_id, ".");
}

Score score_of(const BacktestComparison& found, double launch_population) {
  Score score{found.method, found.year, launch_population, found.percent_error};
  if (found.low80 && found.high80)
    score.in_range = *found.low80 <= found.actual && found.actual <= *found.high80;
  return score;
}

/// Sets each projection beside what was later observed.
class Comparer {
 public:
  explicit Comparer(const Evidence& everything) : everything_(everything) {}

  void compare(const Outcome& outcome) {
    const Model& model = outcome.baseline().model();
    // A state's own row may hold counties that were not projected, so the same counties are summed.
    std::vector<YearSeries> counties;
    for (const int county : outcome.baseline().counties_of(model.state)) {
      const Area& area = everything_.area(model.counties[county].area);
      counties.push_back(actuals_of(area.code, outcome));
      score_county(outcome, county, compare_area(outcome, area, counties.back()));
      compare_towns(outcome, county);
    }
    if (model.counties.front().area != model.state)
      compare_area(outcome, everything_.area(model.state), sum_where_complete(counties));
  }

  std::vector<Score> scores;
  std::vector<Score> town_scores;
  std::vector<BacktestComparison> comparisons;
  Notes notes;

 private:
  YearSeries actuals_of(const AreaCode& area, const Outcome& outcome) const {
    YearSeries actuals;
    for (const int year : outcome.years()) {
      if (const auto total = observed_total(everything_, area, year)) actuals[year] = *total;
    }
    return actuals;
  }

  /// Returns the comparisons that it added.
  std::span<const BacktestComparison> compare_area(const Outcome& outcome, const Area& area,
                                                   const YearSeries& actuals) {
    const std::size_t first = comparisons.size();
    const std::vector<double> totals = outcome.totals_of(area.code, Precision::exact);
    const RangePlace place = outcome.baseline().range_place(area.code, totals.front());
    for (std::size_t index = 1; index < totals.size(); ++index) {
      const int year = outcome.years()[index];
      if (!actuals.contains(year) || actuals.at(year) <= 0) continue;
      BacktestComparison found{outcome.baseline().method().id,
                               area.code,
                               year,
                               totals[index],
                               actuals.at(year),
                               100 * (totals[index] / actuals.at(year) - 1)};
      if (const auto range = outcome.baseline().range_around(place, year, totals[index], Precision::exact)) {
        found.low80 = range->low;
        found.high80 = range->high;
      }
      if (area.level == Level::town) {
        found.size = town_size_classes[size_class_of(totals.front(), town_size_classes)].label;
        town_scores.push_back(score_of(found, totals.front()));
      }
      comparisons.push_back(std::move(found));
    }
    return std::span(comparisons).subspan(first);
  }

  void score_county(const Outcome& outcome, int county, std::span<const BacktestComparison> compared) {
    const Model& model = outcome.baseline().model();
    for (const BacktestComparison& found : compared) {
      Score score = score_of(found, outcome.county_totals(0, Precision::exact)[county]);
      if (const auto cells = observed_cohorts(everything_, found.area, found.year);
          cells && cells->total() > 0) {
        const int index = (found.year - model.launch) / model.grid.width;
        score.age_sex_error =
            age_sex_percent_error(outcome.county_cohorts(index, county, Precision::exact), *cells);
      }
      scores.push_back(score);
    }
  }

  void compare_towns(const Outcome& outcome, int county) {
    const Baseline::Towns& towns = outcome.baseline().towns(county);
    notes.add(towns.notes);
    for (const TownShare& share : towns.shares) {
      const Area& town = share.town;
      if (town.code != rest_of(everything_.area(town.parent)).code)
        compare_area(outcome, town, actuals_of(town.code, outcome));
    }
  }

  const Evidence& everything_;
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
  if (request.to <= first_range_launch || request.launch >= last_tuning_year) return;
  std::vector<std::string> names;
  for (const AreaCode& state : states) {
    if (std::find(tuning_states.begin(), tuning_states.end(), state) != tuning_states.end())
      names.push_back(display_name(everything.area(state)));
  }
  const bool ranges_only = request.to <= first_tuning_launch;
  const std::string period = concat("The recommended method was tuned on the years ", first_tuning_launch,
                                    " to ", last_tuning_year, " and its ranges on ", first_range_launch,
                                    " to ", last_tuning_year, ", which this test overlaps, ");
  notes.warn("tuned_on_period"_code,
             names.empty()
                 ? period + "though on other states. It may do less well in the years ahead."
                 : concat(period, "and on ", tuning_states.size(), " states that include ", join(names),
                          ". This is not an independent test of ", ranges_only ? "the ranges." : "it."));
}

}  // namespace

Backtest backtest(const Dataset& data, const Dataset& national, const BacktestRequest& request,
                  const Progress& progress, const std::vector<AddedFile>& files) {
  std::vector<std::string> ids;
  for (const std::string& id : request.methods) {
    if (std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(backtest_method(id).id);
  }
  if (ids.empty()) throw Error(ErrorCode::bad_request, "Name at least one method to test.");
  const Evidence everything(data, national);

  const std::vector<AreaCode> states =
      request.state ? std::vector{everything.area(*request.state).code} : data.states();
  require_truth(everything, states, request);

  Comparer results(everything);
  std::optional<Error> first_refusal;
  std::vector<AreaCode> tested;
  for (std::size_t index = 0; index < states.size(); ++index) {
    const AreaCode& state = states[index];
    if (progress)
      progress("Testing on the past", static_cast<double>(index) / static_cast<double>(states.size()));
    std::deque<Baseline> baselines;
    try {
      for (const std::string& id : ids)
        baselines.emplace_back(backtest_method(id), data, national,
                               FitRequest{state, request.launch, request.to, {}, files, true});
    } catch (const Error& refusal) {
      if (!first_refusal) first_refusal = refusal;
      results.notes.warn(
          "state_left_out"_code,
          concat("Left out for every method, so that all face the same counties. ", refusal.what()), state);
      continue;
    }
    tested.push_back(state);
    for (const Baseline& baseline : baselines) {
      const Outcome outcome(baseline, {});
      if (baseline.method().id != no_change_id) results.notes.add(outcome.notes());
      results.compare(outcome);
    }
  }
  if (tested.empty() && first_refusal) throw Error(*first_refusal);
  if (std::find(ids.begin(), ids.end(), "recommended") != ids.end())
    note_tuning(request, tested, everything, results.notes);
  if (progress) progress("Testing on the past", 1);
  return {score_table(results.scores, ids, request.launch), std::move(results.comparisons),
          std::move(results.notes), score_table(results.town_scores, ids, request.launch, Level::town)};
}

}  // namespace popcast
