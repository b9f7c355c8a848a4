#include "popcast/dataset/movers/mobility_rates.hpp"

#include <algorithm>

#include "popcast/dataset/movers/survey.hpp"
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
std::optional<CohortTable> county_movers(const Evidence& evidence, const AreaCode& area, Direction direction,
                                         MigrationPeriod period, const CohortTable& people) {
  auto movers = surveyed_movers(evidence, area, direction, period, people);
  if (!movers) return {};
  const Direction within{Measure::moved_within, direction.base, direction.table};
  if (const auto more = surveyed_movers(evidence, area, within, period, people)) *movers += *more;

  CohortTable by_age = both_sexes_together(*movers) * ratio_of(people, both_sexes_together(people));
  for (const Sex sex : sexes) {
    const double factor = by_age.total(sex) > 0 ? movers->total(sex) / by_age.total(sex) : 0;
    for (double& cell : by_age.of(sex)) cell *= factor;
  }
  return by_age;
}

}  // namespace

std::optional<CohortTable> surveyed_movers(const Evidence& evidence, const AreaCode& area,
                                           Direction direction, MigrationPeriod period,
                                           const CohortTable& people) {
  const auto survey = latest_survey(evidence, area, direction.movers, period.launch, period.years);
  if (!survey || !survey->has_ages()) return {};
  const CohortTable movers = in_five_year_groups(survey->cells, people_by_year_of_age(people));
  // A user's own counts are not rates on some other survey's base.
  const auto base = latest_survey(evidence, area, direction.base, period.launch, period.years);
  if (!base || base->series->is_own() != survey->series->is_own()) return movers;
  const CohortTable surveyed = in_five_year_groups(base->cells, people_by_year_of_age(people));
  return movers * ratio_of(both_sexes_together(people), both_sexes_together(surveyed));
}

MobilityPattern non_college_mobility(const Evidence& evidence, const AreaCode& state, MigrationPeriod period,
                                     const std::vector<CollegeCounty>& counties) {
  CollegeCounty all{state, CohortTable(five_year_ages)};
  for (const CollegeCounty& county : counties) {
    all.people += county.people;
    all.student_moves.in += county.student_moves.in;
    all.student_moves.out += county.student_moves.out;
  }
  const auto non_college_rates = [&](const CohortTable& movers, Direction direction) {
    CohortTable others = movers - all.student_moves.*direction.table;
    for (double& cell : others.cells()) cell = std::max(cell, 0.0);
    // Students make many of these moves too. Over non-students alone, the rates at college ages would
    // send a county with no college past its caps.
    return ratio_of(others, all.people);
  };
  for (const AreaCode& area : {state, AreaCode(nation_code)}) {
    const auto in = county_movers(evidence, area, inward, period, all.people);
    const auto out = county_movers(evidence, area, outward, period, all.people);
    if (!in || !out) continue;
    return {{non_college_rates(*in, inward), non_college_rates(*out, outward)},
            area == state ? "the state's rates" : "the nation's rates"};
  }
  const CohortTable movers = scaled_to(typical_mobility(five_year_ages) * all.people,
                                       typical_share_changing_county * all.people.total());
  return {{ratio_of(movers, all.people), ratio_of(movers, all.people)}, "a model schedule"};
}

}  // namespace popcast
