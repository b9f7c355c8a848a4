#include "popcast/methods/fit.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/dataset/vital/births_by_sex.hpp"
#include "popcast/methods/coverage.hpp"

namespace popcast {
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
    notes.remark("end_year_moved"_code,
                 concat("This method moves ", width, " years at a time, so it ends in ",
                        launch + steps * width, ", not ", to, "."));
  }
  return steps;
}

bool has_own_series(const Dataset& data) {
  return std::any_of(data.series.begin(), data.series.end(),
                     [](const auto& entry) { return entry.second.is_own(); });
}

}  // namespace

BasePeriod::BasePeriod(const Dataset& data, const Dataset& national, const FitRequest& request)
    : data(data),
      national(national),
      request(request),
      state(request.state),
      launch(checked_launch(data, national, request)),
      evidence(data, national, request.launch,
               has_own_series(data) || has_own_series(national) || !request.files.empty() ? &reads : nullptr),
      history(evidence, launch, notes),
      vital(evidence, history, notes),
      counties(projected_areas(evidence, state, launch)) {}

FitInputs inputs_from(BasePeriod& base, int step_count, const ParameterValues& parameters) {
  return {base.evidence, base.history, base.vital, base.state, base.counties,
          base.launch,   step_count,   parameters, base.notes};
}

Model fit(const Method& method, BasePeriod& base, const FitRequest& request) {
  const ParameterValues parameters = checked_parameters(method, request.parameters);
  Model model{base.state, base.launch, method.grid};
  model.step_count = checked_step_count(method, base.launch,
                                        request.to.value_or(base.launch + standard_horizon), base.notes);

  const FitInputs inputs = inputs_from(base, model.step_count, parameters);
  check_coverage(inputs);
  method.fit(inputs, model);
  warn_of_summed_sexes(base.evidence, base.state, base.notes);
  for (const AreaCode& county : base.counties) warn_of_summed_sexes(base.evidence, county, base.notes);
  base.notes.add(model.notes);
  model.notes = base.notes;
  return model;
}

Model fit(const Method& method, const Dataset& data, const Dataset& national, const FitRequest& request) {
  BasePeriod base(data, national, request);
  return fit(method, base, request);
}

}  // namespace popcast
