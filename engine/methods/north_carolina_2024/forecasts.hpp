#pragma once

#include "popcast/demography/forecast.hpp"
#include "popcast/methods/north_carolina_2024/races.hpp"

namespace popcast::north_carolina {

/// People in group quarters in each year up to the launch, with older series bent to meet newer ones.
YearSeries group_quarters_history(const Evidence& evidence, const AreaCode& county, int launch);

/// The county's total at the end of each step: its household population, as the office forecasts it or by
/// the model that best forecast its past, plus the group quarters of the launch.
Yearly forecast_total(const FitInputs& inputs, const Settings& settings, const AreaCode& county);

/// For each group, a series for each sex.
using GroupForecasts = std::vector<std::array<Yearly, 2>>;

/// Each group's women and men at the end of each step, none negative and not yet controlled to the total.
GroupForecasts forecast_groups(const FitInputs& inputs, const Settings& settings, const AreaCode& county,
                               const Grouping& grouping, std::span<const CohortTable> launch);

}  // namespace popcast::north_carolina
