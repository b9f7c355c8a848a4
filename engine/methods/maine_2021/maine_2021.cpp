#include <numeric>

#include "popcast/dataset/movers/county_movers.hpp"
#include "popcast/dataset/movers/survey.hpp"
#include "popcast/methods/maine_2021/nation.hpp"
#include "popcast/methods/maine_2021/own_record.hpp"

namespace popcast {
namespace maine_2021 {
namespace {

int years_given(const FitInputs& inputs, const std::string& parameter) {
  return static_cast<int>(inputs.parameters.at(parameter));
}

StepRates births_and_survival(const FitInputs& inputs, const AreaCode& county) {
  const int years = years_given(inputs, "rate_years");
  const CohortTable one_year = one_year_survival(inputs, county, years);
  StepRates rates;
  rates.survival = share(operational_survival(one_year));
  rates.fertility = operational_birth_rates(inputs, county, years);
  rates.mothers = Mothers::present_and_half_of_deaths;
  rates.newborn = newborn_rates(inputs, county, years_given(inputs, "sex_share_years"), one_year);
  return rates;
}

/// The birth rates are per woman, students included, but only the others have children.
void warn_of_students_births(const CollegeCounty& county, const StepRates& rates, Notes& notes) {
  constexpr double part_worth_a_warning = 0.2;
  const auto births_to = [&](const CohortTable& people) {
    return std::inner_product(rates.fertility.begin(), rates.fertility.end(), people.of(Sex::female).begin(),
                              0.0);
  };
  if (births_to(county.students) <= part_worth_a_warning * births_to(county.people)) return;
  notes.warn(
      "students_have_no_births"_code,
      "Many of the county's young women are students. This method counts them in its birth rates but gives "
      "them no children, so it projects too few births and children. Use another method for those.",
      county.area);
}

PopulationModel county_model(const FitInputs& inputs, const CountyRates& fitted,
                             const std::vector<CohortTable>& nation) {
  const CollegeCounty& county = *fitted.county;
  PopulationModel model{"", county.people, {}, {}};

  // Students leave before each step and return after it, as a fixed share of the nation's cohort.
  if (county.students.total() > 0) {
    model.held.push_back(share(county.students));
    const CohortTable share_of_nation = ratio_of(county.students, nation.front());
    for (int step = 1; step <= inputs.step_count; ++step)
      model.held.push_back(share(share_of_nation * nation[step]));
  }

  // Stayers and arrivals: survivors × (1 − out) + (nation − survivors) × in.
  const MigrationRates& migration = fitted.migration;
  StepRates rates = fitted.step;
  rates.migration_rate = share((migration.out + migration.in) * -1);
  for (int step = 1; step <= inputs.step_count; ++step) {
    rates.migrants = share(aged(nation[step] * migration.in));
    model.steps.push_back(rates);
  }
  return model;
}

void fit_counties(const FitInputs& inputs, Model& model) {
  const std::vector<CohortTable> nation = national_path(inputs);
  const CollegeRequest college{inputs.state, inputs.launch,
                               inputs.parameters.at("most_students_percent") / 100};
  const auto counties =
      college_counties(inputs.evidence, inputs.history, inputs.counties, college, inputs.notes);

  const MigrationPeriod period{inputs.launch, years_given(inputs, "migration_years")};
  const CountyMovers movers(inputs.evidence, inputs.history, inputs.vital,
                            non_college_mobility(inputs.evidence, inputs.state, period, counties), period,
                            inputs.notes);
  std::vector<CountyRates> fitted;
  for (const CollegeCounty& county : counties) {
    const CountyMoves moves = movers.of(county);
    fitted.push_back({&county, births_and_survival(inputs, county.area),
                      non_college_migration_rates(county, moves, nation.front(), inputs.notes),
                      moves.from_pattern});
    warn_of_students_births(county, fitted.back().step, inputs.notes);
  }
  follow_own_record(inputs, nation.front(), fitted);
  for (const CountyRates& rates : fitted)
    model.counties.push_back({rates.county->area, {county_model(inputs, rates, nation)}});
}

}  // namespace
}  // namespace maine_2021

Method maine_2021_method() {
  return {"maine-2021",
          "Maine, 2021",
          "Carries each county's recent births, deaths and moves forward five years at a time, with college "
          "students set aside so that they do not grow old there. People leave in proportion to the county's "
          "population and arrive in proportion to the nation's.",
          five_year_ages,
          maine_2021::fit_counties,
          {{"rate_years", "Years of births and deaths to average", 5, 1, 20, true},
           {"migration_years", "Years of migration to average", 5, 1, 20, true},
           {"sex_share_years", "Years of young children that set the share of girls among births", 10, 1, 30,
            true},
           {"most_students_percent",
            "Most students in any age group, in percent (0 leaves out the college step)", 90, 0, 100}}};
}

}  // namespace popcast
