#include "popcast/dataset/planning_inputs.hpp"

#include <algorithm>

#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/demography/age_splitting.hpp"

namespace popcast {
namespace {

/// Tables of householders and workers start at 15 or 16, so their ages need not cover children.
std::optional<double> total_of_adults(const Cells& cells) {
  for (const int first : {0, 14, 15, 16, 18}) {
    if (const auto total = count_of(cells, Sex::both, {first, AgeRange::open})) return total;
  }
  return {};
}

bool has_adult_ages(const Cells& cells) {
  return std::any_of(cells.begin(), cells.end(), [](const Cell& cell) { return cell.ages.first > 18; });
}

PlaceCount count_from(const Observed& record) {
  return {record.series, record.year, total_of_adults(record.read()).value_or(0)};
}

CohortTable adults_alike() {
  CohortTable rates(five_year_ages, 1);
  for (const Sex sex : sexes) std::fill_n(rates.of(sex).begin(), five_year_ages.index_of(20), 0.0);
  return rates;
}

}  // namespace

bool is_planning_measure(Measure measure) {
  return measure == Measure::households || measure == Measure::homes || measure == Measure::labor_force ||
         measure == Measure::permits;
}

std::vector<Observed> PlanningInputs::usable(const AreaCode& area, Measure measure) const {
  std::vector<Observed> records = evidence_.records(area, measure);
  std::erase_if(records, [&](const Observed& record) {
    return record.year > history_.launch() + count_years_past_launch || !total_of_adults(*record.cells);
  });
  // A user's count replaces ours, unless it is so much older that ours must be the better guide.
  constexpr int own_years_allowed = 5;
  return by_precedence(std::move(records), evidence_.known_until(), [](const Observed& record) {
    return Candidate{record.series, record.year, record.cells->size(),
                     record.year + (record.series->is_own() ? own_years_allowed : 0)};
  });
}

std::optional<PlaceCount> PlanningInputs::count_in(const AreaCode& area, Measure measure, int year) const {
  for (const Observed& record : usable(area, measure)) {
    if (record.year == year) return count_from(record);
  }
  return {};
}

std::optional<Permits> PlanningInputs::permits_of(const AreaCode& area) const {
  constexpr int usual_years = 10;
  const std::vector<Observed> records = usable(area, Measure::permits);
  int last = 0;
  for (const Observed& record : records) last = std::max(last, record.year);
  Permits permits;
  for (const Observed& record : records) {
    if (record.year <= last - usual_years || permits.by_year.contains(record.year)) continue;
    permits.by_year[record.year] = count_from(record).value;
    if (record.year == last) permits.series = record.series;
  }
  if (permits.by_year.empty()) return {};
  permits.per_year = mean_between(permits.by_year, 0, last).value_or(0);
  return permits;
}

YearSeries PlanningInputs::group_quarters_near(const AreaCode& area, const std::vector<int>& years) const {
  const std::vector<Observed> records = usable(area, Measure::group_quarters);
  YearSeries people;
  for (const int year : years) {
    const auto is_nearer = [&](const Observed& one, const Observed& other) {
      return std::abs(one.year - year) < std::abs(other.year - year);
    };
    const auto nearest = std::min_element(records.begin(), records.end(), is_nearer);
    if (nearest != records.end()) people[year] = count_from(*nearest).value;
  }
  return people;
}

const PlaceCounts& PlanningInputs::counts(const AreaCode& area) {
  const auto [entry, is_new] = counts_.try_emplace(area);
  PlaceCounts& counts = entry->second;
  if (!is_new) return counts;
  const auto last_count = [&](Measure measure) {
    const std::vector<Observed> records = usable(area, measure);
    return records.empty() ? std::nullopt : std::optional(count_from(records.front()));
  };
  counts.households = last_count(Measure::households);
  counts.homes = last_count(Measure::homes);
  counts.labor_force = last_count(Measure::labor_force);
  counts.permits = permits_of(area);
  if (counts.homes && counts.households && counts.homes->year < counts.households->year) {
    if (const auto then = count_in(area, Measure::households, counts.homes->year); then && then->value > 0)
      counts.households_with_homes = then->value;
  }
  std::vector<int> years;
  for (const auto& count : {counts.households, counts.homes}) {
    if (count) years.insert(years.end(), {std::min(count->year, history_.launch()), history_.launch()});
  }
  counts.group_quarters = group_quarters_near(area, years);
  return counts;
}

std::optional<RatesByAge> PlanningInputs::own_rates(const AreaCode& area, Measure measure) const {
  for (const Observed& record : usable(area, measure)) {
    if (!has_adult_ages(*record.cells) || history_.years_with_ages(area).empty()) continue;
    const CohortTable people =
        history_.nearest_cohorts(area, std::min(record.year, history_.launch()), five_year_ages);
    CohortTable adults = split_like(people, CohortTable(single_ages_to_100, 1));
    for (const Sex sex : sexes) std::fill_n(adults.of(sex).begin(), 15, 0.0);
    CohortTable counted = adults;
    const CohortTable reached = impose(record.read(), counted, adults);
    CohortTable rates = regroup(counted * reached, five_year_ages);
    for (std::size_t cell = 0; cell < rates.cells().size(); ++cell)
      rates.cells()[cell] = people.cells()[cell] > 0 ? rates.cells()[cell] / people.cells()[cell] : 0;
    return RatesByAge{std::move(rates), area, record.year};
  }
  return {};
}

const RatesByAge& PlanningInputs::rates(const AreaCode& county, Measure measure) {
  if (const auto found = rates_.find({county, measure}); found != rates_.end()) return found->second;
  std::optional<RatesByAge> found = own_rates(county, measure);
  if (!found && county != nation_code) found = rates(county == state_ ? nation_code : state_, measure);
  return rates_[{county, measure}] = found.value_or(RatesByAge{adults_alike()});
}

void PlanningInputs::read_all(const AreaCode& county, const std::vector<AreaCode>& towns, Notes& notes) {
  counts(county);
  for (const AreaCode& town : towns) counts(town);
  for (const Measure measure : {Measure::households, Measure::labor_force}) {
    rates(county, measure);
    for (const AreaCode& town : towns) {
      const std::vector<Observed> records = usable(town, measure);
      if (records.empty() || !records.front().series->is_own() || !has_adult_ages(*records.front().cells))
        continue;
      notes.remark("input_summed"_code,
                   "A town's households and workers by age are added up. Its rates by age are its county's.",
                   town);
    }
  }
}

}  // namespace popcast
