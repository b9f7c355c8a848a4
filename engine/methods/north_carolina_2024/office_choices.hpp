#pragma once

#include <optional>

#include "popcast/demography/forecast.hpp"
#include "popcast/methods/fit.hpp"

// What an office decides for itself, given as observations. Each reader throws on a row that is wrong.
namespace popcast::north_carolina {

/// `values`, with those that the area's `method_setting` rows replace.
ParameterValues with_own_settings(const FitInputs& inputs, const AreaCode& area, ParameterValues values);

/// The models that compete for the county: those that its rows name, else its state's, else the usual six.
std::vector<TrendModel> candidate_models(const FitInputs& inputs, const AreaCode& county);

/// The people that the county's `projection` rows of this group give for years after the launch, as far as
/// the run needs them.
YearSeries own_forecast(const FitInputs& inputs, const AreaCode& county, const std::string& group, Sex sex);

/// 1 at the ages that the county's institutions fill, and 0 at the others; nothing if it does not say.
std::optional<CohortTable> own_institution_ages(const FitInputs& inputs, const AreaCode& county);

/// The age groups of the data file by race: the state's own, else ours.
std::vector<AgeRange> broad_age_groups(const FitInputs& inputs);

}  // namespace popcast::north_carolina
