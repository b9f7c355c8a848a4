#include "popcast/api/engine.hpp"

#include <algorithm>

#include "popcast/api/fit_cache.hpp"
#include "popcast/reports/backtest.hpp"
#include "popcast/reports/goal.hpp"
#include "popcast/reports/tables.hpp"

namespace popcast {
namespace {

std::vector<AreaCode> states_to_project(const Dataset& data, const std::set<AreaCode>& areas) {
  std::set<AreaCode> states;
  for (const AreaCode& area : areas) states.insert(state_of(data, area));
  if (!states.empty()) return {states.begin(), states.end()};
  std::vector<AreaCode> all = data.states();
  if (all.empty()) {
    throw Error(ErrorCode::missing_input,
                "The data have no state or county. Add population by age and sex, such as the Census "
                "Bureau's county estimates (cc-est).");
  }
  return all;
}

std::vector<AddedFile> added_files(const std::vector<FileReport>& reports) {
  std::vector<AddedFile> files;
  for (const FileReport& report : reports) {
    if (report.series.empty()) continue;
    AddedFile& file = files.emplace_back(AddedFile{report.name, report.series, {}});
    for (const std::string& name : report.measures) {
      if (const auto measure = measure_named(name)) file.measures.push_back(*measure);
    }
  }
  return files;
}

}  // namespace

std::string_view version() {
  return POPCAST_VERSION;
}

Engine::Engine() = default;
Engine::Engine(Engine&& other) noexcept = default;
Engine& Engine::operator=(Engine&& other) noexcept = default;
Engine::~Engine() = default;

FitCache& Engine::fits() {
  if (!fits_) fits_ = std::make_unique<FitCache>();
  return *fits_;
}

void Engine::load(const std::string& name, Dataset data) {
  fits().forget_data(name);
  datasets_[name] = std::move(data);
  files_[name] = {};
}

void Engine::load_import(const std::string& name, Import imported, const std::string& base) {
  std::vector<FileReport> files = std::move(imported.files);
  if (files_.contains(base)) {
    for (const FileReport& earlier : files_.at(base)) {
      const auto is_same = [&](const FileReport& file) { return file.name == earlier.name; };
      if (std::none_of(files.begin(), files.end(), is_same)) files.push_back(earlier);
    }
  }
  load(name, std::move(imported.data));
  files_[name] = std::move(files);
}

void Engine::unload(const std::string& name) {
  fits().forget_data(name);
  datasets_.erase(name);
  files_.erase(name);
}

const Dataset& Engine::dataset(const std::string& name) const {
  if (const auto found = datasets_.find(name); found != datasets_.end()) return found->second;
  std::vector<std::string> names;
  for (const auto& [loaded, data] : datasets_) {
    if (loaded != national_name) names.push_back(loaded);
  }
  throw Error(ErrorCode::bad_request, "Unknown data set \"", name, "\". ",
              names.empty() ? "Load one first." : concat("Choose one of: ", join(names), "."));
}

const Dataset& Engine::national() const {
  static const Dataset none;
  const auto found = datasets_.find(national_name);
  return found == datasets_.end() ? none : found->second;
}

FittedState& Engine::fitted(const Run& run, const AreaCode& area) {
  const Dataset& data = dataset(run.data);
  return fits().get(run, state_of(data, area), data, national(), added_files(files_.at(run.data)));
}

ProjectedTable Engine::project(const Run& run, const TableRequest& table, const Progress& progress) {
  require_table(find_method(run.method), table.name);
  const std::vector<AreaCode> states = states_to_project(dataset(run.data), table.areas);
  std::size_t counties = 0;
  for (const AreaCode& state : states)
    counties += std::max<std::size_t>(1, dataset(run.data).children(state).size());
  ProjectedTable result{{}, run.method, 0, run.match, {}};
  for (std::size_t done = 0; done < states.size(); ++done) {
    if (progress) progress("Projecting", static_cast<double>(done) / static_cast<double>(states.size()));
    FittedState& fit = fitted(run, states[done]);
    const Outcome& outcome = fit.outcome(run.scenario);
    result.notes.add(
        outcome.notes(table.name == planning_table_name ? Results::planning : Results::population));
    if (done > 0 && result.launch != outcome.years().front())
      result.notes.warn("launch_years_differ"_code,
                        "The states' data end in different years, so they are launched in different years.");
    result.launch = std::max(result.launch, outcome.years().front());
    Table rows = make_table(outcome, table, result.notes);
    result.table.columns = std::move(rows.columns);
    std::move(rows.rows.begin(), rows.rows.end(), std::back_inserter(result.table.rows));
    // Of a run too large to remember, each state would be pushed out before it was wanted again.
    if (!FitCache::has_room_for(states.size(), counties, fit)) fits().forget(fit);
  }
  if (table.name == "towns" && result.table.rows.empty()) {
    result.notes.warn("no_towns"_code,
                      concat("The data have no towns by ", result.launch,
                             ". Add the Census Bureau's town estimates (sub-est) to project them."));
  }
  return result;
}

Goal Engine::seek_goal(Run run, const GoalRequest& request) {
  const Model& model = fitted(run, request.area).baseline().model();
  const int width = model.grid.width;
  if (request.year > model.year_after(model.step_count))
    run.to = model.year_after((request.year - model.launch + width - 1) / width);
  FittedState& fit = fitted(run, request.area);
  Goal goal = popcast::seek_goal(fit.baseline(), run.scenario, request);
  goal.notes =
      fit.outcome(run.scenario).input_notes(request.figure.empty() ? Results::population : Results::planning);
  return goal;
}

Backtest Engine::backtest(const std::string& data, const BacktestRequest& request,
                          const Progress& progress) const {
  const Dataset& tested = dataset(data);
  return popcast::backtest(tested, national(), request, progress, added_files(files_.at(data)));
}

std::optional<std::string> Engine::why_not(const Dataset& data, const Method& method) const {
  try {
    for (const AreaCode& state : states_to_project(data, {})) {
      const std::vector<int> years = launch_years(Evidence(data, national()), state);
      // One step shows whether the inputs are there.
      fit(method, data, national(), {state, {}, years.empty() ? 0 : years.back() + method.grid.width});
    }
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

Notes Engine::input_notes(const Import& imported, const Method& method) const {
  Notes notes;
  const std::vector<AddedFile> files = added_files(imported.files);
  for (const AreaCode& state : imported.data.states()) {
    const std::vector<int> years = launch_years(Evidence(imported.data, national()), state);
    if (years.empty()) continue;
    try {
      const FitRequest request{state, {}, years.back() + method.grid.width, {}, files};
      notes.add(Baseline(method, imported.data, national(), request).input_notes({}, Results::planning));
    } catch (const Error&) {
      continue;  // `why_not` gives the reason.
    }
  }
  return notes;
}

}  // namespace popcast
