#include "popcast/methods/north_carolina_2024/origins.hpp"

#include <cmath>

#include "popcast/core/text.hpp"
#include "popcast/demography/change_ratios.hpp"

namespace popcast::north_carolina {
namespace {

constexpr int ratio_years = five_year_ages.width;

// Wholes come last, so that they replace the sums of their parts.
Grouping hispanic_or_not() {
  return {{"hispanic", "non_hispanic"},
          {{origin_race_names[0], {1, 0}},
           {origin_race_names[1], {1, 0}},
           {origin_race_names[2], {0, 1}},
           {origin_race_names[3], {0, 1}},
           {"hispanic", {1, 0}, true},
           {"non_hispanic", {0, 1}, true}}};
}

std::array<CohortTable, 3> three_groups(const OriginTables& tables) {
  return {tables[0] + tables[1], tables[2], tables[3]};
}

/// A group five years before the launch. Where that year is not on record, each cell lies on the line
/// through the launch and the nearest year that is.
CohortTable five_years_earlier(const FitInputs& inputs, const AreaCode& county, const std::string& group,
                               const CohortTable& at_launch) {
  const int wanted = inputs.launch - ratio_years;
  int nearest = inputs.launch;
  for (const int year : inputs.history.years_with_ages(county, group)) {
    if (year == inputs.launch) continue;
    if (nearest == inputs.launch || std::abs(year - wanted) < std::abs(nearest - wanted)) nearest = year;
  }
  if (nearest != wanted) {
    inputs.notes.stand_in("origin_by_age"_code,
                          concat("Origin by age is not on record for ", wanted,
                                 ", so each age group is carried to that year on a straight line."),
                          county);
  }
  if (nearest == inputs.launch) return at_launch;
  CohortTable people = at_launch;
  people.add_scaled(inputs.history.cohorts(county, nearest, five_year_ages, group) - at_launch,
                    static_cast<double>(ratio_years) / (inputs.launch - nearest));
  for (double& cell : people.cells()) cell = std::max(cell, 0.0);
  return people;
}

/// A cohort of fewer than `fewest` people takes the ratio of the whole county.
ChangeRatios group_ratios(const CohortTable& earlier, const CohortTable& later, const ChangeRatios& county,
                          double fewest) {
  const auto is_small = [&](double people) { return people < fewest - 1e-6; };
  ChangeRatios ratios = change_ratios(earlier, later, &county);
  const CohortTable base = aged(earlier);
  for (const Sex sex : sexes) {
    for (int group = 0; group < base.ages(); ++group) {
      if (is_small(base(sex, std::min(group + 1, base.ages() - 1))))
        ratios.cohort(sex, group) = county.cohort(sex, group);
    }
  }
  if (is_small(later.total(Sex::female, {15, 44}))) ratios.children = county.children;
  return ratios;
}

}  // namespace

std::optional<OriginModel> OriginModel::fit(const FitInputs& inputs, const Settings& settings,
                                            const AreaCode& county) {
  OriginModel model;
  OriginTables earlier;
  int on_record = 0;
  for (std::size_t group = 0; group < origin_race_names.size(); ++group) {
    model.launch_[group] = earlier[group] = CohortTable(five_year_ages);
    if (!has_ages_at_launch(inputs, county, origin_race_names[group])) continue;
    model.launch_[group] =
        inputs.history.cohorts(county, inputs.launch, five_year_ages, origin_race_names[group]);
    earlier[group] = five_years_earlier(inputs, county, origin_race_names[group], model.launch_[group]);
    ++on_record;
  }
  if (on_record < 2 || !covers_county(inputs, county, everyone_in(model.launch_).total())) return {};

  const std::array origins{model.launch_[0] + model.launch_[1], model.launch_[2] + model.launch_[3]};
  model.by_origin_and_sex_ = forecast_groups(inputs, settings, county, hispanic_or_not(), origins);

  const ChangeRatios whole_county = change_ratios(everyone_in(earlier), everyone_in(model.launch_));
  const std::array<CohortTable, 3> before = three_groups(earlier);
  model.every_fifth_year_.resize(inputs.step_count / ratio_years + 2, three_groups(model.launch_));
  for (std::size_t group = 0; group < before.size(); ++group) {
    auto& years = model.every_fifth_year_;
    const ChangeRatios ratios =
        group_ratios(before[group], years[0][group], whole_county, settings.small_cohort);
    for (std::size_t step = 1; step < years.size(); ++step)
      years[step][group] = apply_ratios(years[step - 1][group], ratios);
  }
  return model;
}

std::array<CohortTable, 3> OriginModel::preliminary(int years) const {
  const double weight = static_cast<double>(years % ratio_years) / ratio_years;
  std::array<CohortTable, 3> groups = every_fifth_year_.at(years / ratio_years);
  for (std::size_t group = 0; group < groups.size(); ++group) {
    groups[group] *= 1 - weight;
    groups[group].add_scaled(every_fifth_year_.at(years / ratio_years + 1)[group], weight);
  }
  return groups;
}

Matrix OriginModel::origin_by_race(int years, Sex sex, double white, double nonwhite) const {
  Matrix cells{{launch_[0].total(sex), launch_[1].total(sex)},
               {launch_[2].total(sex), launch_[3].total(sex)}};
  std::vector<double> origins{sum_of(cells[0]), sum_of(cells[1])};
  if (years > 0) {
    const auto row = static_cast<std::size_t>(sex);
    const std::vector forecasts{by_origin_and_sex_[0][row].at(years - 1),
                                by_origin_and_sex_[1][row].at(years - 1)};
    if (sum_of(forecasts) > 1e-6) origins = forecasts;
  }
  rake(cells, origins, std::array{white, nonwhite});
  return cells;
}

OriginTables OriginModel::controlled(int years, const CohortTable& white, const CohortTable& nonwhite) const {
  const std::array<CohortTable, 3> groups = preliminary(years);
  OriginTables tables = launch_;
  for (const Sex sex : sexes) {
    const Matrix totals = origin_by_race(years, sex, white.total(sex), nonwhite.total(sex));
    for (const std::size_t race : {0, 1}) {
      Matrix cells(2);
      for (int age = 0; age < white.ages(); ++age) {
        // Hispanic people of each age start out divided by race as at the launch.
        const double hispanic = launch_[0](sex, age) + launch_[1](sex, age);
        cells[0].push_back(groups[0](sex, age) * (hispanic > 0 ? launch_[race](sex, age) / hispanic : 0.5));
        cells[1].push_back(groups[1 + race](sex, age));
      }
      rake(cells, {totals[0][race], totals[1][race]}, (race == 0 ? white : nonwhite).of(sex));
      std::copy(cells[0].begin(), cells[0].end(), tables[race].of(sex).begin());
      std::copy(cells[1].begin(), cells[1].end(), tables[2 + race].of(sex).begin());
    }
  }
  return tables;
}

}  // namespace popcast::north_carolina
