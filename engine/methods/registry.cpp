#include "methods/registry.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"
#include "methods/coverage.hpp"

namespace popcast {

Method recommended_method();
Method maine_2021_method();
Method maine_2010_method();
Method north_carolina_2024_method();
Method michigan_2024_method();
Method minnesota_2017_method();
Method hamilton_perry_method();

const std::vector<Method>& all_methods() {
  static const std::vector<Method> methods{
      recommended_method(),   maine_2021_method(),     maine_2010_method(),     north_carolina_2024_method(),
      michigan_2024_method(), minnesota_2017_method(), hamilton_perry_method(),
  };
  return methods;
}

const Method& find_method(std::string_view id) {
  std::vector<std::string> ids;
  for (const Method& method : all_methods()) {
    if (method.id == id) return method;
    ids.push_back(method.id);
  }
  throw Error(ErrorCode::bad_request, "Unknown method \"", id, "\". Choose one of: ", join(ids), ".");
}

namespace {

ParameterValues checked_parameters(const Method& method, const ParameterValues& given) {
  ParameterValues values;
  std::vector<std::string> ids;
  for (const Parameter& parameter : method.parameters) {
    const double value = given.contains(parameter.id) ? given.at(parameter.id) : parameter.standard;
    const bool in_range = value >= parameter.least && value <= parameter.most;
    if (!in_range || (parameter.whole && value != std::floor(value))) {
      throw Error(ErrorCode::bad_request, "Parameter ", parameter.id, " of ", method.id, " is ", value,
                  ". Give a ", parameter.whole ? "whole " : "", "number from ", parameter.least, " to ",
                  parameter.most, ".");
    }
    values[parameter.id] = value;
    ids.push_back(parameter.id);
  }
  for (const auto& [id, value] : given) {
    if (values.contains(id)) continue;
    throw Error(ErrorCode::bad_request, "Method ", method.id, " has no parameter \"", id, "\". ",
                ids.empty() ? "It takes none." : concat("Choose from: ", join(ids), "."));
  }
  return values;
}

int checked_launch(const Dataset& data, const Dataset& national, const FitRequest& request) {
  const Evidence everything(data, national);
  const std::string& name = display_name(everything.area(request.state));
  const Evidence known(data, national, request.launch);
  const std::vector<int> known_years = launch_years(known, request.state);
  if (!known_years.empty() && (!request.launch || known_years.back() == *request.launch))
    return known_years.back();

  const std::vector<int> years = launch_years(everything, request.state);
  const std::string lack = county_without_ages(known, request.state, request.launch);
  if (years.empty()) {
    throw Error(
        ErrorCode::missing_input, "No year has population by sex and age (0-4 to 85+) for every county of ",
        name, ". ", lack,
        "Add the Census Bureau's county estimates by age and sex (cc-est), or an observations table.");
  }
  throw Error(ErrorCode::bad_request, "Cannot launch in ", request.launch.value_or(0), ": ", name,
              " has no complete population by age and sex for that year. ", lack,
              "Choose one of: ", join(years), ".");
}

int checked_step_count(const Method& method, int launch, int to, Notes& notes) {
  const int width = method.grid.width;
  if (to < launch + width || to > launch + longest_horizon) {
    throw Error(to < launch + width ? ErrorCode::bad_request : ErrorCode::too_large, "Cannot project to ", to,
                " with ", method.id, " from ", launch, ". Choose a year from ", launch + width, " to ",
                launch + longest_horizon, ".");
  }
  const int steps = (to - launch) / width;
  if (launch + steps * width != to) {
    notes.remark(concat("This method moves ", width, " years at a time, so it ends in ",
                        launch + steps * width, ", not ", to, "."));
  }
  return steps;
}

/// National projections and projected shares are inputs; with no year of release they could be hindsight.
void note_undated_projections(const Dataset& data, int launch, Notes& notes) {
  for (const auto& [area, records] : data.records) {
    auto record = records.lower_bound({Measure::projection, "", "", 0});
    for (; record != records.end() && record->first.measure == Measure::projection; ++record) {
      const RecordKey& key = record->first;
      const bool is_input = area == nation_code || !key.group.empty();
      if (!is_input || key.year <= launch || data.series.at(key.series).vintage != 0) continue;
      notes.warn(concat("Projection rows with no vintage are not used, since they may have been made after ",
                        launch, ". Give them a series and a vintage, or leave out the launch year."));
      return;
    }
  }
}

}  // namespace

Model fit(const Method& method, const Dataset& data, const Dataset& national, const FitRequest& request) {
  const ParameterValues parameters = checked_parameters(method, request.parameters);
  Model model;
  model.state = request.state;
  model.grid = method.grid;
  model.launch = checked_launch(data, national, request);
  model.step_count = checked_step_count(method, model.launch,
                                        request.to.value_or(model.launch + standard_horizon), model.notes);

  const Evidence evidence(data, national, request.launch);
  const History history(evidence, model.launch, model.notes);
  const VitalStatistics vital(evidence, history, model.notes);
  const std::vector<AreaCode> counties = projected_areas(evidence, request.state, model.launch);
  const FitInputs inputs{evidence,     history,          vital,      request.state, counties,
                         model.launch, model.step_count, parameters, model.notes};
  check_coverage(inputs);
  if (request.launch) note_undated_projections(data, *request.launch, model.notes);
  method.fit(inputs, model);
  return model;
}

}  // namespace popcast
