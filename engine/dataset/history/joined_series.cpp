#include "popcast/dataset/history/joined_series.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "popcast/core/text.hpp"
#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/history/surveys.hpp"

namespace popcast {
namespace {

constexpr const char* floored_history_warning =
    "Adjusting older population figures to the newer series would have left fewer than nobody in a group; it "
    "was set to zero.";

/// An error grows from nothing at a series' census to the whole gap in the overlap year.
double part_of_gap_in(int year, int overlap_year, const Series& series) {
  const bool knows_census = series.base_year > 0 && series.base_year < overlap_year;
  const int census = knows_census ? series.base_year : overlap_year - 10;
  return std::max(0.0, static_cast<double>(year - census) / (overlap_year - census));
}

constexpr int joint_pace_years = 3;

/// Where an older series ends the year before a newer one begins, its recent pace says what it would have
/// shown in that year.
std::optional<double> gap_across_joint(const YearSeries& older, const YearSeries& newer) {
  const auto [last_year, last_total] = *older.rbegin();
  const auto [first_year, first_total] = *older.lower_bound(last_year - joint_pace_years);
  if (newer.begin()->first != last_year + 1 || first_year == last_year) return {};
  return newer.begin()->second - (last_total + (last_total - first_total) / (last_year - first_year));
}

/// Gives each group a part of the gap that the same people show `years` later.
void add_gap_by_cohort(CohortTable& people, const CohortTable& gap, int years, double part) {
  const int open = people.ages() - 1;
  const int groups_on = years / five_year_ages.width;
  const double spill = static_cast<double>(years % five_year_ages.width) / five_year_ages.width;
  const auto part_in_open_group = [&](int index) {
    return index + groups_on >= open ? 1.0 : (index + groups_on + 1 == open ? spill : 0.0);
  };
  for (const Sex sex : sexes) {
    double oldest = 0;
    for (int index = 0; index <= open; ++index) oldest += part_in_open_group(index) * people(sex, index);
    const auto closed_gap = [&](int index) { return index < open ? gap(sex, index) : 0.0; };
    for (int index = 0; index <= open; ++index) {
      const double of_oldest = oldest > 0 ? part_in_open_group(index) * people(sex, index) / oldest : 0;
      people(sex, index) += part * ((1 - spill) * closed_gap(index + groups_on) +
                                    spill * closed_gap(index + groups_on + 1) + of_oldest * gap(sex, open));
    }
  }
}

/// Puts first the series that reaches the latest year, with ages if any has them there. A survey
/// lends its ages to any other total of that year.
void lead_with_latest(std::vector<SeriesRun>& runs, int last_year, Sex sex) {
  const auto reach = [&](const SeriesRun& run) {
    for (auto record = run.records.rbegin(); record != run.records.rend(); ++record) {
      if (record->year > last_year || !total_of(*record->cells, sex)) continue;
      return std::tuple(record->year, !is_survey(run.series()), has_ages(*record->cells));
    }
    return std::tuple(std::numeric_limits<int>::min(), false, false);
  };
  const auto leader = std::max_element(runs.begin(), runs.end(), [&](const auto& left, const auto& right) {
    return reach(left) < reach(right);
  });
  if (leader != runs.end()) std::rotate(runs.begin(), leader, leader + 1);
}

}  // namespace

JoinedSeries::JoinedSeries(std::vector<SeriesRun> runs, int last_year, HistoryContext context, Sex sex)
    : last_year_(last_year), context_(std::move(context)), sex_(sex) {
  std::stable_partition(runs.begin(), runs.end(),
                        [](const SeriesRun& run) { return !is_survey(run.series()); });
  lead_with_latest(runs, last_year, sex);
  if (!runs.empty()) base_year_ = runs.front().series().base_year;
  while (!runs.empty()) {
    auto next = std::find_if(runs.begin(), runs.end(), [&](const SeriesRun& run) { return overlaps(run); });
    if (next == runs.end()) next = runs.begin();
    add_totals(*next);
    if (sex == Sex::both) add_ages(*next);
    runs.erase(next);
  }
}

bool JoinedSeries::overlaps(const SeriesRun& run) const {
  return std::any_of(run.records.begin(), run.records.end(),
                     [&](const Observed& record) { return totals_.contains(record.year); });
}

void JoinedSeries::add_totals(const SeriesRun& run) {
  const auto is_new = [&](const Observed& record) {
    return record.year <= last_year_ && !totals_.contains(record.year);
  };
  if (std::none_of(run.records.begin(), run.records.end(), is_new)) return;

  YearSeries gaps;
  YearSeries added;
  Provenance gaps_from;
  for (const Observed& record : run.records) {
    const auto total = record.year <= last_year_ ? total_of(*record.cells, sex_) : std::nullopt;
    if (!total) continue;
    if (is_new(record)) {
      added.emplace_hint(added.end(), record.year, *total);
      totals_from_.add(record.year, record);
    } else {
      gaps[record.year] = totals_.at(record.year) - *total;
      gaps_from.add(record.year, record);
      gaps_from.add(record.year, totals_from_, record.year);
    }
  }
  const int census = run.series().base_year;
  const bool may_differ =
      census == 0 || (census != base_year_ && !added.empty() && added.rbegin()->first > census);
  if (gaps.empty() && !totals_.empty() && !added.empty() && may_differ) {
    const auto gap = gap_across_joint(added, totals_);
    if (gap) {
      const int joint = totals_.begin()->first;
      gaps[joint] = *gap;
      for (const int year : {joint, joint - 1, added.lower_bound(joint - 1 - joint_pace_years)->first})
        gaps_from.add(joint, totals_from_, year);
    }
    context_.notes->warn("series_not_linked"_code,
                         concat("Two population series share no year, so ",
                                gap ? "the gap between them is estimated from the older one's last years"
                                    : "the step between them may be read as migration",
                                ". Add a year that both cover."),
                         context_.area);
  }
  if (!gaps.empty()) {
    const auto [overlap_year, first_gap] = *gaps.begin();
    for (auto& [year, total] : added) {
      total += year < overlap_year ? first_gap * part_of_gap_in(year, overlap_year, run.series())
                                   : interpolate(gaps, year).value_or(gaps.rbegin()->second);
      if (!gaps_from.empty() &&
          (year > overlap_year || part_of_gap_in(year, overlap_year, run.series()) > 0)) {
        for (const int gap_year : years_around(gaps, year)) totals_from_.add(year, gaps_from, gap_year);
      }
      if (total < 0) context_.notes->warn("history_floored"_code, floored_history_warning, context_.area);
      total = std::max(total, 0.0);
    }
    if (std::abs(first_gap) >= 0.5) {
      context_.notes->remark(
          "history_rebased"_code,
          "Older population figures were adjusted to meet the newer series, so that a census correction is "
          "not read as migration.",
          context_.area);
    }
  }
  totals_.merge(added);
}

void JoinedSeries::add_ages(const SeriesRun& run) {
  const auto overlap = std::find_if(run.records.begin(), run.records.end(), [&](const Observed& record) {
    return ages_.contains(record.year) && has_ages(*record.cells);
  });
  for (const Observed& record : run.records) {
    if (record.year > last_year_ || !has_ages(*record.cells)) continue;
    AgedYear year{record.cells};
    if (overlap != run.records.end() && record.year < overlap->year) {
      year = {record.cells, overlap->year, overlap->cells,
              part_of_gap_in(record.year, overlap->year, run.series())};
    }
    const bool is_moved = year.part_of_gap > 0;
    if (!ages_.try_emplace(record.year, std::move(year)).second) continue;
    ages_from_.add(record.year, record);
    if (is_survey(run.series())) {
      context_.notes->stand_in(
          "ages_from_survey"_code,
          "The ages come from the American Community Survey, not from a count. It can be far out in a "
          "small county, and a mean of five years lags two behind its date. The Census Bureau's cc-est "
          "file would take its place.",
          context_.area);
    }
    if (!is_moved) continue;
    ages_from_.add(record.year, *overlap);
    ages_from_.add(record.year, ages_from_, overlap->year);
  }
}

std::vector<int> JoinedSeries::years_with_ages() const {
  std::vector<int> years;
  years.reserve(ages_.size());
  for (const auto& entry : ages_) years.push_back(entry.first);
  return years;
}

const Cells* JoinedSeries::source_of(int year) const {
  const auto found = ages_.find(year);
  return found == ages_.end() ? nullptr : found->second.cells;
}

const CohortTable& JoinedSeries::people(int year) const {
  const AgedYear& entry = ages_.at(year);
  if (!entry.people.empty()) return entry.people;
  const CohortTable& shape = *context_.oldest_shape;
  CohortTable table = five_year_people(*entry.cells, shape);
  if (entry.part_of_gap > 0) {
    const CohortTable gap = people(entry.overlap_year) - five_year_people(*entry.overlap_cells, shape);
    add_gap_by_cohort(table, gap, entry.overlap_year - year, entry.part_of_gap);
    for (double& cell : table.cells()) {
      if (cell < -0.5) context_.notes->warn("history_floored"_code, floored_history_warning, context_.area);
      cell = std::max(cell, 0.0);
    }
  }
  scale_people_to(table, totals_.at(year), shape);
  return entry.people = std::move(table);
}

void scale_people_to(CohortTable& people, double total, const CohortTable& oldest_shape) {
  if (people.total() <= 0 && total > 0) people = regroup(oldest_shape, people.grid());
  if (people.total() > 0) people *= total / people.total();
}

}  // namespace popcast
