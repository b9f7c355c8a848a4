#include "popcast/dataset/movers/county_movers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "popcast/core/error.hpp"
#include "popcast/dataset/movers/survey.hpp"

namespace popcast {

CountyMovers::CountyMovers(const Evidence& evidence, const History& history, const VitalStatistics& vital,
                           MobilityPattern pattern, MigrationPeriod period, Notes& notes)
    : evidence_(&evidence),
      history_(&history),
      vital_(&vital),
      pattern_(std::move(pattern)),
      period_(period),
      notes_(&notes) {}

Movers CountyMovers::of(const CollegeCounty& county) const {
  const auto at_every_age = [&](Direction direction) {
    return whole_survey(county.area, direction.movers)
               ? surveyed_movers(*evidence_, county.area, direction, period_, county.people)
               : std::nullopt;
  };
  const auto in = at_every_age(inward);
  const auto out = at_every_age(outward);
  if (in && out) return {*in, *out};

  const auto firm_total = [&](const std::optional<CohortTable>& by_age,
                              Measure measure) -> std::optional<double> {
    if (by_age) return by_age->total();
    const auto survey = whole_survey(county.area, measure);
    return survey && survey->series->is_own() ? std::optional(survey->total()) : std::nullopt;
  };
  const Totals all = totals(county, firm_total(in, inward.movers), firm_total(out, outward.movers));
  notes_->stand_in(
      "movers_by_age"_code,
      concat("Movers by age and sex: students move at college ages, and the county's other movers follow ",
             pattern_.origin, " by age and sex, scaled to its total."),
      county.area);
  Movers movers{in ? *in : by_pattern(county, inward, all.in),
                out ? *out : by_pattern(county, outward, all.out)};
  if (!in && !out) follow_net_by_age(county, movers);
  for (const Direction direction : {inward, outward}) keep_given_ages(county, direction, movers);
  return movers;
}

std::optional<Survey> CountyMovers::whole_survey(const AreaCode& area, Measure measure) const {
  auto survey = latest_survey(*evidence_, area, measure, period_.launch, period_.years);
  return survey && survey->is_whole() ? survey : std::nullopt;
}

// A survey's two flows are each too noisy for their difference to be trusted, so the net comes from the
// estimates.
CountyMovers::Totals CountyMovers::totals(const CollegeCounty& county, std::optional<double> in,
                                          std::optional<double> out) const {
  if (in && out) return {*in, *out};
  const double net = net_migration(county.area);
  if (in || out) {
    notes_->stand_in(
        "movers_one_direction"_code,
        "Movers in all: one direction is on record, and the other differs from it by net migration.",
        county.area);
    return {in.value_or(std::max(0.0, out.value_or(0) + net)),
            out.value_or(std::max(0.0, in.value_or(0) - net))};
  }
  const double mean = std::max(turnover(county), county.student_moves.in.total() + std::abs(net) / 2);
  return {mean + net / 2, mean - net / 2};
}

double CountyMovers::turnover(const CollegeCounty& county) const {
  const auto in = whole_survey(county.area, inward.movers);
  const auto out = whole_survey(county.area, outward.movers);
  const std::string net =
      concat(", set apart by the county's mean net migration of ", period_.first(), "-", period_.launch, ".");
  if (in && out) {
    notes_->stand_in("movers_from_survey"_code,
                     "Movers in all: the mean of the surveyed moves in and out" + net, county.area);
    return (in->total() + out->total()) / 2;
  }
  notes_->stand_in("movers_from_rates"_code,
                   concat("Movers in all: as many as ", pattern_.origin, " would give", net), county.area);
  return county.student_moves.in.total() +
         ((pattern_.rates.in + pattern_.rates.out) * county.non_college()).total() / 2;
}

double CountyMovers::net_migration(const AreaCode& area) const {
  const int launch = period_.launch;
  if (const auto own = whole_survey(area, Measure::net_migration); own && own->series->is_own()) {
    return own->total();
  }
  const YearSeries observed = yearly_totals(*evidence_, area, Measure::net_migration);
  if (const auto mean = mean_between(observed, period_.first(), launch)) return *mean;

  const YearSeries& people = history_->totals(area);
  if (people.empty() || people.begin()->first >= launch) {
    throw Error(
        ErrorCode::missing_input, "Nothing tells how many people move to and from ",
        display_name(evidence_->area(area)), " by ", launch,
        ". Add in_migrants and out_migrants (American Community Survey tables B07001 and B07401), "
        "net_migration (the Census Bureau's co-est alldata file), or the population of an earlier year.");
  }
  notes_->stand_in("net_migration_residual"_code,
                   "Net migration: the yearly change in population, less births and plus deaths.", area);
  const int start = std::max(people.begin()->first, launch - period_.years);
  const double growth = (people.at(launch) - interpolate(people, start).value_or(0)) / (launch - start);
  double natural_increase = 0;
  int years = 0;
  for (const int year : history_->years_with_ages(area)) {
    if (year <= start) continue;
    const std::vector<double> births = vital_->births(area, year, five_year_ages);
    natural_increase += std::accumulate(births.begin(), births.end(), 0.0) -
                        vital_->deaths(area, year, five_year_ages).total();
    ++years;
  }
  return growth - natural_increase / years;
}

CohortTable CountyMovers::by_pattern(const CollegeCounty& county, Direction direction, double total) const {
  const CohortTable& students = county.student_moves.*direction.table;
  if (total <= students.total()) return scaled_to(students, total);
  return students +
         scaled_to(pattern_.rates.*direction.table * county.non_college(), total - students.total());
}

// Ages that a user or a survey leaves out are unknown, not zero, so they keep the stand-in.
void CountyMovers::keep_given_ages(const CollegeCounty& county, Direction direction, Movers& movers) const {
  const auto survey = latest_survey(*evidence_, county.area, direction.movers, period_.launch, period_.years);
  const auto given = surveyed_movers(*evidence_, county.area, direction, period_, county.people);
  if (!survey || !given) return;
  for (const Sex sex : sexes) {
    for (int group = 0; group < given->ages(); ++group) {
      if (survey->covers(sex, five_year_ages.range(group)))
        (movers.*direction.table)(sex, group) = (*given)(sex, group);
    }
  }
}

void CountyMovers::follow_net_by_age(const CollegeCounty& county, Movers& movers) const {
  const auto survey =
      latest_survey(*evidence_, county.area, Measure::net_migration, period_.launch, period_.years);
  if (!survey || !survey->has_ages()) return;
  const CohortTable net = in_five_year_groups(survey->cells, people_by_year_of_age(county.people));
  for (const Sex sex : sexes) {
    for (int group = 0; group < net.ages(); ++group) {
      if (!survey->covers(sex, five_year_ages.range(group))) continue;
      const double half = net(sex, group) / 2;
      const double mean =
          std::max({(movers.in(sex, group) + movers.out(sex, group)) / 2,
                    county.student_moves.in(sex, group) - half, county.student_moves.out(sex, group) + half});
      movers.in(sex, group) = mean + half;
      movers.out(sex, group) = mean - half;
    }
  }
}

}  // namespace popcast
