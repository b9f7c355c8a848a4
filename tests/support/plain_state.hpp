#pragma once

#include "popcast/core/text.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/projection/outcome.hpp"
#include "support/made_up.hpp"

// A made-up state whose future can be worked out in the head. Each age and sex has 10 people in county
// 23001 (1,720 in all) and 30 in 23003 (5,160). Nobody under 84 dies; half of the older ones do each year.
// Women aged 20-29 have 0.1 children a year, and 2 men of 40 (6 in 23003) move in each year.
namespace popcast::testing {

inline Dataset plain_data() {
  Dataset data;
  data.series["own"] = {"own"};
  data.series["office"] = {"office", "The office", 2024};
  for (const auto& [county, size] : {std::pair{"23001", 10.0}, {"23003", 30.0}}) {
    data.add_area(*area_from_fips(county));
    for (int year = 2020; year <= 2024; ++year) {
      for (const Sex sex : sexes) {
        for (int age = 0; age <= 85; ++age) {
          data.set(county, {Measure::population, "", "own", year}, {sex, single_ages_to_85.range(age), size});
        }
      }
      data.set(county, {Measure::net_migration, "", "own", year}, {Sex::both, {}, size * (year - 2020)});
    }
    data.set(county, {Measure::projection, "", "office", 2029}, {Sex::both, {}, size * 200});
  }
  for (const auto& [town, people] :
       {std::pair{"2300100001", 860.0}, {"2300100002", 430.0}, {"2300100003", 430.0}}) {
    data.add_area(*area_from_fips(town));
    for (int year = 2020; year <= 2024; ++year)
      data.set(town, {Measure::population, "", "own", year}, {Sex::both, {}, people});
  }
  return data;
}

inline void fit_plain(const FitInputs& inputs, Model& model) {
  for (const AreaCode& county : inputs.counties) {
    const CohortTable people = inputs.history.cohorts(county, inputs.launch, model.grid);
    const int width = model.grid.width;
    CohortTable survival(model.grid, 1);
    CohortTable migrants(model.grid);
    for (const Sex sex : sexes) survival(sex, people.ages() - 2) = survival(sex, people.ages() - 1) = 0.5;
    migrants(Sex::male, model.grid.index_of(40)) = people.total() / 860 * width;
    StepRates rates{share(survival),   nullptr, share(migrants), std::vector<double>(people.ages()),
                    Mothers::at_start, {0.5}};
    for (int age = 20; age < 30; ++age) rates.fertility[model.grid.index_of(age)] += 0.1;
    model.counties.push_back({county, {{"", people, std::vector(inputs.step_count, rates), {}}}});
  }
}

struct PlainState {
  explicit PlainState(AgeGrid grid = single_ages_to_85, const std::string& match = "")
      : method{"plain", "", "", grid, fit_plain}, baseline(method, data, national, {"23", {}, 2034}, match) {}

  Outcome under(const std::string& changes) const {
    return {baseline, read_scenario(R"({"version": 1, "changes": [)" + changes + "]}")};
  }

  /// How many more people the area has in the year than with no scenario.
  double gain(const std::string& changes, const AreaCode& area, int year) const {
    const int index = (year - 2024) / method.grid.width;
    return under(changes).totals_of(area, Precision::exact)[index] -
           under("").totals_of(area, Precision::exact)[index];
  }

  Dataset data = plain_data();
  Dataset national;
  Method method;
  Baseline baseline;
};

}  // namespace popcast::testing
