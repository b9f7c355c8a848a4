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

CountyMoves CountyMovers::of(const CollegeCounty& county) const {
  CountyMoves movers = by_age(county);
  for (const Direction direction : {inward, outward}) keep_given_ages(county, direction, movers);
  return movers;
}

std::optional<Survey> CountyMovers::survey(const AreaCode& area, Measure measure, Coverage coverage) const {
  return latest_survey(*evidence_, area, measure, period_.launch, period_.years, coverage);
}

std::optional<Survey> CountyMovers::recent_ages(const AreaCode& area, Measure measure,
                                                Coverage coverage) const {
  auto found = survey(area, measure, coverage);
  if (!found || !is_recent(*found)) return {};
  bool covers_a_group = coverage != Coverage::partial;
  for (const Sex sex : sexes) {
    for (int group = 0; group < five_year_ages.size(); ++group)
      covers_a_group = covers_a_group || found->covers(sex, five_year_ages.range(group));
  }
  return covers_a_group ? found : std::nullopt;
}

CountyMoves CountyMovers::by_age(const CollegeCounty& county) const {
  bool all_recent = true;
  const auto at_every_age = [&](Direction direction) -> std::optional<CohortTable> {
    const auto found = survey(county.area, direction.movers, Coverage::whole_by_age);
    if (!found) return {};
    all_recent = all_recent && is_recent(*found);
    return surveyed_movers(*evidence_, county.area, *found, direction.base, period_, county.people);
  };
  const auto in = at_every_age(inward);
  const auto out = at_every_age(outward);
  if (in && out) {
    const auto net = all_recent ? std::nullopt : recent_net_migration(county.area);
    if (!net) return {{*in, *out}, CohortTable(five_year_ages)};
    notes_->stand_in("older_movers_scaled"_code,
                     concat("Movers by age: those on record are from before ", period_.first(),
                            ", so they were scaled to differ by the county's net migration since then."),
                     county.area);
    const double mean = std::max(in->total() + out->total(), std::abs(*net)) / 2;
    return {{scaled_to(*in, mean + *net / 2), scaled_to(*out, mean - *net / 2)}, CohortTable(five_year_ages)};
  }

  const auto firm_total = [&](const std::optional<CohortTable>& table,
                              Measure measure) -> std::optional<double> {
    if (table) return table->total();
    // Beside a direction that is given by age, the other follows from net migration.
    const auto found = in || out ? std::nullopt : survey(county.area, measure);
    return found && found->is_own() ? std::optional(found->read_total()) : std::nullopt;
  };
  const Totals all = totals(county, firm_total(in, inward.movers), firm_total(out, outward.movers));
  notes_->stand_in(
      "movers_by_age"_code,
      concat("Movers by age and sex: students move at college ages, and the county's other movers follow ",
             pattern_.origin, " by age and sex, scaled to its total."),
      county.area);
  CountyMoves movers{
      {in ? *in : by_pattern(county, inward, all.in), out ? *out : by_pattern(county, outward, all.out)},
      CohortTable(five_year_ages, in || out ? 0 : 1)};
  if (!in && !out) follow_net_by_age(county, movers);
  return movers;
}

// A survey's two flows are each too noisy for their difference to be trusted, so the net comes from the
// estimates.
CountyMovers::Totals CountyMovers::totals(const CollegeCounty& county, std::optional<double> in,
                                          std::optional<double> out) const {
  const double net = net_migration(county.area);
  if (in.has_value() != out.has_value()) {
    notes_->stand_in(
        "movers_one_direction"_code,
        "Movers in all: one direction is on record, and the other differs from it by net migration.",
        county.area);
    return {in.value_or(std::max(0.0, out.value_or(0) + net)),
            out.value_or(std::max(0.0, in.value_or(0) - net))};
  }
  const double mean = in && out
                          ? std::max(*in + *out, std::abs(net)) / 2
                          : std::max(turnover(county), county.student_moves.in.total() + std::abs(net) / 2);
  return {mean + net / 2, mean - net / 2};
}

double CountyMovers::turnover(const CollegeCounty& county) const {
  const auto in = survey(county.area, inward.movers);
  const auto out = survey(county.area, outward.movers);
  const std::string net =
      concat(", set apart by the county's mean net migration of ", period_.first(), "-", period_.launch, ".");
  if (in && out) {
    notes_->stand_in("movers_from_survey"_code,
                     "Movers in all: the mean of the surveyed moves in and out" + net, county.area);
    return (in->read_total() + out->read_total()) / 2;
  }
  notes_->stand_in("movers_from_rates"_code,
                   concat("Movers in all: as many as ", pattern_.origin, " would give", net), county.area);
  return county.student_moves.in.total() +
         ((pattern_.rates.in + pattern_.rates.out) * county.non_college()).total() / 2;
}

// A user's figure replaces the estimate of its year: their net migration, else their moves in less out.
std::optional<double> CountyMovers::recent_net_migration(const AreaCode& area) const {
  const auto own_years = [&](Measure measure) {
    std::map<int, Observed> years = survey(area, measure).value_or(Survey{}).years;
    std::erase_if(years, [&](const auto& year) {
      return year.first < period_.first() || !year.second.series->is_own();
    });
    return years;
  };
  YearSeries net = yearly_totals(*evidence_, area, Measure::net_migration);
  const auto out = own_years(outward.movers);
  for (const auto& [year, in] : own_years(inward.movers)) {
    if (out.contains(year)) net[year] = survey_total(in.read()) - survey_total(out.at(year).read());
  }
  for (const auto& [year, record] : own_years(Measure::net_migration))
    net[year] = survey_total(record.read());
  return mean_between(net, period_.first(), period_.launch);
}

double CountyMovers::net_migration(const AreaCode& area) const {
  if (const auto recent = recent_net_migration(area)) return *recent;

  const int launch = period_.launch;
  const YearSeries& people = history_->looking().totals(area);
  if (people.empty() || people.begin()->first >= launch) {
    if (const auto older = survey(area, Measure::net_migration)) return older->read_total();
    const auto in = survey(area, inward.movers);
    const auto out = survey(area, outward.movers);
    if (in && out && in->is_own() && out->is_own()) return in->read_total() - out->read_total();
    throw Error(
        ErrorCode::missing_input, "Nothing tells how many people move to and from ",
        display_name(evidence_->area(area)), " by ", launch,
        ". Add in_migrants and out_migrants (American Community Survey tables B07001 and B07401), "
        "net_migration (the Census Bureau's co-est alldata file), or the population of an earlier year.");
  }
  notes_->stand_in("net_migration_residual"_code,
                   "Net migration: the yearly change in population, less births and plus deaths.", area);
  const int start = std::max(people.begin()->first, launch - period_.years);
  history_->read_totals(area, start, launch);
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

// Ages that a user or a survey leaves out are unknown, not zero, so they keep what they had.
void CountyMovers::keep_given_ages(const CollegeCounty& county, Direction direction,
                                   CountyMoves& movers) const {
  const auto part = recent_ages(county.area, direction.movers, Coverage::partial);
  if (!part) return;
  const CohortTable given =
      part->has_ages()
          ? surveyed_movers(*evidence_, county.area, *part, direction.base, period_, county.people)
          : part->read_table(people_by_year_of_age(movers.*direction.table));
  // Where other years give these ages too, the part stands for its own years only.
  std::map<int, Observed> years =
      survey(county.area, direction.movers, Coverage::whole_by_age).value_or(Survey{}).years;
  years.erase(years.begin(), years.lower_bound(period_.first()));
  years.insert(part->years.begin(), part->years.end());
  const double weight = static_cast<double>(part->years.size()) / static_cast<double>(years.size());
  for (const Sex sex : sexes) {
    for (int group = 0; group < given.ages(); ++group) {
      if (!part->covers(sex, five_year_ages.range(group))) continue;
      double& cell = (movers.*direction.table)(sex, group);
      cell += weight * (given(sex, group) - cell);
      movers.from_pattern(sex, group) = 0;
    }
  }
}

void CountyMovers::follow_net_by_age(const CollegeCounty& county, CountyMoves& movers) const {
  for (const Coverage coverage : {Coverage::whole_by_age, Coverage::partial}) {
    const auto given = recent_ages(county.area, Measure::net_migration, coverage);
    if (!given) continue;
    CohortTable net = given->read_table(people_by_year_of_age(county.people));
    const bool is_whole = coverage == Coverage::whole_by_age;
    // The years that give ages may be only some of those that set the total.
    if (is_whole) net += scaled_to(movers.in + movers.out, (movers.in - movers.out - net).total());
    for (const Sex sex : sexes) {
      for (int group = 0; group < net.ages(); ++group) {
        if (!is_whole && !given->covers(sex, five_year_ages.range(group))) continue;
        const double half = net(sex, group) / 2;
        const double mean = std::max({(movers.in(sex, group) + movers.out(sex, group)) / 2,
                                      county.student_moves.in(sex, group) - half,
                                      county.student_moves.out(sex, group) + half});
        movers.in(sex, group) = mean + half;
        movers.out(sex, group) = mean - half;
        movers.from_pattern(sex, group) = 0;
      }
    }
  }
}

}  // namespace popcast
