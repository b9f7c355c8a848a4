#include "popcast/dataset/history/history.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "popcast/core/error.hpp"
#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/history/single_ages.hpp"
#include "popcast/dataset/history/surveys.hpp"
#include "popcast/dataset/national_tables.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/model_schedules.hpp"

namespace popcast {
namespace {

constexpr int no_last_year = std::numeric_limits<int>::max();

/// In the years that every part has.
template <typename TotalsOf>
YearSeries sum_of_parts(const std::vector<AreaCode>& parts, TotalsOf totals_of) {
  std::vector<YearSeries> totals;
  totals.reserve(parts.size());
  for (const AreaCode& part : parts) totals.push_back(totals_of(part));
  return sum_where_complete(totals);
}

/// The nation's past only turns its births and deaths into rates, so published events keep their published
/// people.
std::vector<Observed> population_records(const Evidence& evidence, const AreaCode& area,
                                         const std::string& group) {
  std::vector<Observed> records = history_records(evidence, area, group);
  const auto is_own = [](const Observed& record) { return record.series->is_own(); };
  if (area != nation_code || std::all_of(records.begin(), records.end(), is_own)) return records;
  for (const Measure measure : {Measure::births, Measure::deaths}) {
    const std::vector<Observed> events = evidence.records(area, measure);
    if (std::any_of(events.begin(), events.end(), is_own)) return records;
  }
  std::erase_if(records, is_own);
  return records;
}

bool splits_five_year_groups(AgeGrid grid) {
  return grid.width % five_year_ages.width != 0;
}

}  // namespace

class History::Store {
 public:
  using Key = std::pair<AreaCode, std::string>;

  Store(const Evidence& known, int launch_year, Notes& told)
      : evidence(known), launch(launch_year), notes(told) {
    if (auto people = national_single_ages(evidence, launch)) {
      oldest_shape = std::move(*people);
      oldest_shape_source = "the nation's people of those ages";
    } else {
      const auto tables = national_death_rates(evidence);
      oldest_shape = years_lived(tables.empty() ? model_death_rates() : tables.rbegin()->second);
    }
  }

  /// The nation's history only serves as a pattern, so its notes are not passed on.
  Notes& notes_of(const AreaCode& area) { return area == nation_code ? unheard_ : notes; }
  HistoryContext context_of(const AreaCode& area) { return {area, &oldest_shape, &notes_of(area)}; }

  const Timeline& timeline(const AreaCode& area, const std::string& group) {
    const Key key{area, group};
    if (const auto found = timelines_.find(key); found != timelines_.end()) return found->second;
    return timelines_
        .try_emplace(key, population_records(evidence, area, group), evidence.known_until(), launch, launch,
                     context_of(area))
        .first->second;
  }

  const Timeline& newest_timeline(const AreaCode& area) {
    if (const auto found = newest_.find({area, {}}); found != newest_.end()) return found->second;
    const Timeline& to_launch = timeline(area, {});
    const std::vector<Observed>& records = to_launch.records();
    const auto is_later = [&](const Observed& record) { return record.year > launch; };
    if (std::none_of(records.begin(), records.end(), is_later)) return to_launch;
    return newest_
        .try_emplace({area, {}}, records, evidence.known_until(), launch, no_last_year, context_of(area))
        .first->second;
  }

  void note_splitting(const AreaCode& area, const Cells& source, AgeGrid grid) {
    if (!has_ages(source, splits_five_year_groups(grid) ? 1 : five_year_ages.width)) {
      notes_of(area).stand_in(
          "ages_split"_code,
          "Where the data have only wider age groups, people are shared among the ages along a smooth curve, "
          "guided by a nearby year with single ages if there is one.",
          area);
    }
    if (grid.open_age > five_year_ages.open_age &&
        !count_of(source, Sex::female, grid.range(grid.size() - 1))) {
      notes_of(area).stand_in(
          "oldest_ages_split"_code,
          concat("The oldest age group is split into single ages like ", oldest_shape_source, "."), area);
    }
  }

  const Evidence evidence;
  const int launch;
  Notes& notes;
  CohortTable oldest_shape;
  const char* oldest_shape_source = "the survivors in a life table";
  std::map<AreaCode, std::vector<AreaCode>> parts;
  std::map<Key, YearSeries> summed_totals;
  std::map<AreaCode, YearSeries> newest_totals;
  std::map<Key, std::vector<int>> summed_years;
  std::map<std::pair<Key, int>, CohortTable> single_ages;

 private:
  Notes unheard_;
  std::map<Key, Timeline> timelines_;
  std::map<Key, Timeline> newest_;
};

History::History(const Evidence& evidence, int launch, Notes& notes)
    : store_(std::make_shared<Store>(evidence, launch, notes)), marks_(evidence.log() != nullptr) {}

History History::looking() const {
  History view = *this;
  view.marks_ = false;
  return view;
}

void History::read_totals(const AreaCode& area, int first, int last, const std::string& group) const {
  if (!marks_) return;
  if (parts(area).empty()) store_->timeline(area, group).totals_from().read(first, last);
  for (const AreaCode& part : parts(area)) read_totals(part, first, last, group);
}

void History::read_newest_totals(const AreaCode& area, int first, int last) const {
  if (!marks_) return;
  if (parts(area).empty()) store_->newest_timeline(area).totals_from().read(first, last);
  for (const AreaCode& part : parts(area)) read_newest_totals(part, first, last);
}

int History::launch() const {
  return store_->launch;
}

const CohortTable& History::oldest_shape() const {
  return store_->oldest_shape;
}

const std::vector<AreaCode>& History::parts(const AreaCode& area) const {
  if (const auto found = store_->parts.find(area); found != store_->parts.end()) return found->second;
  std::vector<AreaCode> counties;
  if (area != nation_code && store_->evidence.area(area).level == Level::state) {
    counties = projected_areas(store_->evidence, area, launch());
    std::erase(counties, area);
  }
  return store_->parts[area] = std::move(counties);
}

const YearSeries& History::totals(const AreaCode& area, const std::string& group) const {
  read_totals(area, 0, launch(), group);
  if (parts(area).empty()) return store_->timeline(area, group).totals();
  YearSeries& sum = store_->summed_totals[{area, group}];
  if (sum.empty()) {
    sum = sum_of_parts(parts(area),
                       [&](const AreaCode& part) -> const YearSeries& { return totals(part, group); });
  }
  return sum;
}

YearSeries History::totals_of(Sex sex, const AreaCode& area, const std::string& group) const {
  if (sex == Sex::both) return totals(area, group);
  if (!parts(area).empty()) {
    return sum_of_parts(parts(area), [&](const AreaCode& part) { return totals_of(sex, part, group); });
  }
  const Timeline& timeline = store_->timeline(area, group);
  const auto runs = runs_by_precedence(timeline.records(), store_->evidence.known_until());
  const JoinedSeries women(runs, launch(), store_->context_of(area), Sex::female);
  const JoinedSeries men(runs, launch(), store_->context_of(area), Sex::male);
  if (marks_) {
    for (const Provenance* from :
         {&women.totals_from(), &men.totals_from(), &timeline.totals_from(), &timeline.ages_from()})
      from->read(0, launch());
  }
  YearSeries result;
  for (const auto& [year, count] : (sex == Sex::female ? women : men).totals()) {
    if (!women.totals().contains(year) || !men.totals().contains(year)) continue;
    const double both = women.totals().at(year) + men.totals().at(year);
    result[year] = both > 0 ? count / both * timeline.totals().at(year) : timeline.totals().at(year) / 2;
  }
  for (const int year : timeline.years_with_ages()) result[year] = timeline.people(year).total(sex);
  return result;
}

const YearSeries& History::newest_totals(const AreaCode& area) const {
  read_newest_totals(area, 0, no_last_year);
  if (parts(area).empty()) return store_->newest_timeline(area).totals();
  YearSeries& sum = store_->newest_totals[area];
  if (sum.empty()) {
    sum = sum_of_parts(parts(area),
                       [&](const AreaCode& part) -> const YearSeries& { return newest_totals(part); });
  }
  return sum;
}

std::vector<int> History::years_with_ages(const AreaCode& area, const std::string& group) const {
  if (parts(area).empty()) return store_->timeline(area, group).years_with_ages();
  std::vector<int>& years = store_->summed_years[{area, group}];
  if (!years.empty()) return years;
  years = years_with_ages(parts(area).front(), group);
  for (const AreaCode& part : parts(area)) {
    const std::vector<int>& known = store_->timeline(part, group).years_with_ages();
    std::erase_if(years, [&](int year) { return !std::binary_search(known.begin(), known.end(), year); });
  }
  return years;
}

CohortTable History::cohorts(const AreaCode& area, int year, AgeGrid grid, const std::string& group) const {
  if (!parts(area).empty()) {
    CohortTable sum(grid);
    for (const AreaCode& part : parts(area)) sum += cohorts(part, year, grid, group);
    return sum;
  }
  const Timeline& timeline = store_->timeline(area, group);
  const std::vector<int>& years = timeline.years_with_ages();
  if (!std::binary_search(years.begin(), years.end(), year)) {
    throw Error(ErrorCode::missing_input, "The data have no population by age and sex for ",
                display_name(store_->evidence.area(area)), group.empty() ? "" : concat(" (", group, ")"),
                " in ", year, years.empty() ? "" : concat(", only in ", join(years)),
                ". Add it from the Census Bureau's county estimates by age and sex (the cc-est files), or as "
                "rows of an observations table.");
  }
  store_->note_splitting(area, timeline.source_of(year), grid);
  if (marks_) {
    timeline.ages_from().read(year);
    timeline.totals_from().read(year);
  }
  if (grid == five_year_ages) return timeline.people(year);
  if (!splits_five_year_groups(grid) && grid.open_age <= five_year_ages.open_age) {
    return regroup(timeline.people(year), grid);
  }
  if (const Observed* lender = marks_ ? lender_of_single_ages(timeline, year) : nullptr) lender->read();
  CohortTable& singles = store_->single_ages[{{area, group}, year}];
  if (singles.empty()) singles = single_ages_in(timeline, year, oldest_shape());
  return regroup(singles, grid);
}

CohortTable History::nearest_cohorts(const AreaCode& area, int year, AgeGrid grid) const {
  if (!parts(area).empty()) {
    CohortTable sum(grid);
    for (const AreaCode& part : parts(area)) sum += nearest_cohorts(part, year, grid);
    return sum;
  }
  const Timeline& timeline = store_->timeline(area, {});
  const std::vector<int>& years = timeline.years_with_ages();
  if (years.empty()) return cohorts(area, year, grid);
  const auto after = std::lower_bound(years.begin(), years.end() - 1, year);
  CohortTable people = cohorts(area, *after, grid);
  if (*after == year) return people;
  if (after != years.begin() && *after > year) {
    const int before = *std::prev(after);
    const double along = static_cast<double>(year - before) / (*after - before);
    people *= along;
    people.add_scaled(cohorts(area, before, grid), 1 - along);
  }
  if (const auto total = interpolate(timeline.totals(), year)) {
    read_totals(area, year, year);
    scale_people_to(people, *total, oldest_shape());
  }
  if (year <= launch()) {
    store_->notes_of(area).stand_in(
        "ages_interpolated"_code,
        "A year with no population by age takes its ages from the nearest years that have them.", area);
  }
  return people;
}

}  // namespace popcast
