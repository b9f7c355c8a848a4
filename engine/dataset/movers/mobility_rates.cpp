#include "popcast/dataset/movers/mobility_rates.hpp"

#include <algorithm>

#include "popcast/demography/mobility.hpp"

namespace popcast {
namespace {

/// About this part of Americans change county in a year.
constexpr double typical_share_changing_county = 0.06;

CohortTable both_sexes_together(const CohortTable& table) {
  CohortTable together(table.grid());
  for (int group = 0; group < table.ages(); ++group) {
    for (const Sex sex : sexes) together(sex, group) = table(Sex::female, group) + table(Sex::male, group);
  }
  return together;
}

/// Moves over a county line, in a state that has these people and the area's rates. The survey's sex ratio
/// is that of all movers, so it is kept for the whole and not forced on each age.
CohortTable county_movers(const Evidence& evidence, const AreaCode& area, const Survey& survey, Measure base,
                          MigrationPeriod period, const CohortTable& people) {
  CohortTable movers = surveyed_movers(evidence, area, survey, base, period, people);
  if (const auto within = survey_by_age(evidence, area, Measure::moved_within, period))
    movers += surveyed_movers(evidence, area, *within, base, period, people);

  CohortTable by_age = both_sexes_together(movers) * ratio_of(people, both_sexes_together(people));
  for (const Sex sex : sexes) {
    const double factor = by_age.total(sex) > 0 ? movers.total(sex) / by_age.total(sex) : 0;
    for (double& cell : by_age.of(sex)) cell *= factor;
  }
  return by_age;
}

}  // namespace

CohortTable surveyed_movers(const Evidence& evidence, const AreaCode& area, const Survey& survey,
                            Measure base, MigrationPeriod period, const CohortTable& people) {
  const CohortTable weights = people_by_year_of_age(people);
  CohortTable movers = survey.read_table(weights);
  const auto asked = survey_by_age(evidence, area, base, period);
  // A user's own counts are not rates on some other survey's base, but the nation's mean nothing without one.
  if (!asked || (survey.is_own() && !asked->is_own() && area != nation_code)) return movers;
  return movers * ratio_of(both_sexes_together(people), both_sexes_together(asked->read_table(weights)));
}

std::optional<Survey> survey_by_age(const Evidence& evidence, const AreaCode& area, Measure measure,
                                    MigrationPeriod period) {
  return latest_survey(evidence, area, measure, period.launch, period.years, Coverage::whole_by_age);
}

MobilityPattern non_college_mobility(const Evidence& evidence, const AreaCode& state, MigrationPeriod period,
                                     const std::vector<CollegeCounty>& counties) {
  CollegeCounty all{state, CohortTable(five_year_ages)};
  for (const CollegeCounty& county : counties) {
    all.people += county.people;
    all.student_moves.in += county.student_moves.in;
    all.student_moves.out += county.student_moves.out;
  }
  const auto non_college_rates = [&](const AreaCode& area, const Survey& survey, Direction direction) {
    CohortTable others = county_movers(evidence, area, survey, direction.base, period, all.people) -
                         all.student_moves.*direction.table;
    for (double& cell : others.cells()) cell = std::max(cell, 0.0);
    // Students make many of these moves too. Over non-students alone, the rates at college ages would
    // send a county with no college past its caps.
    return ratio_of(others, all.people);
  };
  for (const AreaCode& area : {state, AreaCode(nation_code)}) {
    const auto in = survey_by_age(evidence, area, inward.movers, period);
    const auto out = survey_by_age(evidence, area, outward.movers, period);
    if (!in || !out) continue;
    return {{non_college_rates(area, *in, inward), non_college_rates(area, *out, outward)},
            area == state ? "the state's rates" : "the nation's rates"};
  }
  const CohortTable movers = scaled_to(typical_mobility(five_year_ages) * all.people,
                                       typical_share_changing_county * all.people.total());
  return {{ratio_of(movers, all.people), ratio_of(movers, all.people)}, "a model schedule"};
}

}  // namespace popcast
