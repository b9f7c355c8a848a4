#include "popcast/methods/michigan_2024/given_migration.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "popcast/core/error.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/provenance.hpp"

namespace popcast::michigan {
namespace {

int last_year_on_record(const Evidence& everything, const FitInputs& inputs) {
  int last = inputs.launch;
  for (const Observed& record : everything.records(inputs.counties.front(), Measure::population))
    last = std::max(last, record.year);
  return last;
}

/// The winning record of each year. A launch year that is asked for hides later observations, but a series
/// that runs on past all that can have been observed is an assumption, and counts whole.
std::map<int, Observed> assumptions(const FitInputs& inputs, const AreaCode& area, Measure measure,
                                    const std::string& group = {}) {
  const Evidence everything = inputs.evidence.as_of({});
  const std::vector<Observed> records = everything.records(area, measure, group);
  const bool hides_later = inputs.evidence.known_until().has_value();
  std::map<int, Observed> by_year;
  for (const SeriesRun& run : runs_by_precedence(records, {})) {
    const Series& series = run.series();
    const int last = run.records.back().year;
    const bool is_projection = measure == Measure::projection;
    if (series.years_pooled > 1 || (!is_projection && last <= series.vintage)) continue;
    const bool is_known = series.is_own() ? is_projection : series.vintage <= inputs.launch;
    // A year's flows may be known before its population is.
    if (hides_later && !is_known && last <= last_year_on_record(everything, inputs) + 1) continue;
    for (const Observed& record : run.records) {
      if (is_projection || record.year > inputs.launch) by_year.try_emplace(record.year, record);
    }
  }
  return by_year;
}

std::string place_of(const FitInputs& inputs, const AreaCode& area, int year) {
  return concat(display_name(inputs.evidence.area(area)), " (", area, ") in ", year);
}

/// Brings the cell's ages to its figure, and returns how far off they were. The change goes where `is_open`
/// is 1, or to all of those ages if narrower cells have closed them all.
double meet_cell(CohortTable& migrants, const Cell& cell, const CohortTable& weights, CohortTable& is_open) {
  CohortTable inside(ages);
  for (const Sex sex : sexes) {
    if (cell.sex != Sex::both && cell.sex != sex) continue;
    for (int age = cell.ages.first; age <= ages.index_of(cell.ages.last); ++age) inside(sex, age) = 1;
  }
  const double gap = cell.value - (migrants * inside).total();
  CohortTable takers = weights * inside * is_open;
  if (takers.total() <= 0) takers = weights * inside;
  migrants.add_scaled(takers, gap / takers.total());
  is_open -= is_open * inside;
  return std::abs(gap);
}

CohortTable migrants_meeting(Cells cells, CohortTable migrants, const CohortTable& weights,
                             const std::string& place) {
  const auto breadth = [](const Cell& cell) {
    return std::tuple(ages.index_of(cell.ages.last) - cell.ages.first, cell.sex, cell.ages.first);
  };
  std::sort(cells.begin(), cells.end(),
            [&](const Cell& one, const Cell& other) { return breadth(one) < breadth(other); });
  for (const Cell& cell : cells) {
    if (cell.ages.first <= ages.open_age) continue;
    throw Error(ErrorCode::bad_file, "The net migration of ", place, " has ", cell.value, " people aged ",
                label_of(cell.ages), ". Give the oldest as one group, ", ages.open_age, "+.");
  }
  // Figures by sex and figures by age cut across each other, so they are met in turn until all hold.
  constexpr int most_rounds = 50;
  for (int round = 1;; ++round) {
    CohortTable is_open(ages, 1);
    double worst = 0;
    const Cell* at_odds = nullptr;
    for (const Cell& cell : cells) {
      const double gap = meet_cell(migrants, cell, weights, is_open);
      if (gap > worst) std::tie(worst, at_odds) = std::tuple(gap, &cell);
    }
    const double rounding = 0.5 * static_cast<double>(cells.size());
    if (worst < 1e-7 || (round == most_rounds && worst <= rounding)) return migrants;
    if (round < most_rounds) continue;
    throw Error(ErrorCode::bad_file, "The net migration of ", place, " has a figure of ", at_odds->value,
                " that is ", readable_text(worst),
                " away from what its other figures by age and sex add up to. Correct it, or remove it.");
  }
}

void note_years_filled(const FitInputs& inputs, const AreaCode& area, const std::map<int, Observed>& given) {
  const int first = given.begin()->first;
  const int last = given.rbegin()->first;
  inputs.notes.remark(
      "given_migration"_code,
      concat("Net migration follows your figures from ", first,
             first > inputs.launch + 1 ? ", and is as without them until then." : ".",
             static_cast<int>(given.size()) <= last - first ? " Years between them lie on a straight line."
                                                            : ""),
      area);
  if (last >= inputs.launch + inputs.step_count) return;
  inputs.notes.warn("given_migration_held"_code,
                    concat("Your net migration ends in ", last,
                           ", so that year's goes on in every later one. Add a later year to change that."),
                    area);
}

}  // namespace

GivenMigration given_migration(const FitInputs& inputs, const AreaCode& area, const CohortTable& baseline,
                               const CohortTable& weights) {
  GivenMigration migration{std::vector<SharedTable>(inputs.step_count)};
  const std::map<int, Observed> given = assumptions(inputs, area, Measure::net_migration);
  const int end = inputs.launch + inputs.step_count;
  if (given.empty() || given.begin()->first > end) return migration;
  note_years_filled(inputs, area, given);

  const auto migrants_in = [&](int year) {
    const Cells& cells = given.at(year).read();
    for (const Cell& cell : cells) migration.has_ages |= cell.sex != Sex::both || !cell.ages.is_all();
    if (!count_of(cells)) {
      inputs.notes.stand_in("given_migration_completed"_code,
                            "Ages or a sex that your net migration leaves out keep their past migrants.",
                            area);
    }
    return migrants_meeting(cells, baseline, weights, place_of(inputs, area, year));
  };
  for (int year = given.begin()->first; year <= end; ++year) {
    const auto [before, after] = years_around(given, year);
    CohortTable migrants = migrants_in(before);
    if (after > before) {
      const double along = static_cast<double>(year - before) / (after - before);
      migrants.add_scaled(migrants_in(after) - migrants, along);
    }
    migration.steps[year - inputs.launch - 1] = share(std::move(migrants));
  }
  return migration;
}

std::vector<double> given_portions(const FitInputs& inputs, const AreaCode& county) {
  const std::map<int, Observed> given = assumptions(inputs, county, Measure::projection, "migration_share");
  if (given.empty()) return {};
  YearSeries parts;
  std::vector<double> portions;
  for (int year = inputs.launch + 1; year <= inputs.launch + inputs.step_count; ++year) {
    for (const int around : years_around(given, year)) {
      const Cells& cells = given.at(around).read();
      if (cells.size() != 1 || cells.front().sex != Sex::both || !cells.front().ages.is_all()) {
        throw Error(ErrorCode::bad_file, "The migration_share of ", place_of(inputs, county, around),
                    " has a figure by age or sex, ", cells.front().value,
                    ". Give one percentage, with no sex or age.");
      }
      parts[around] = cells.front().value / 100;
    }
    portions.push_back(interpolate_or_hold(parts, year).value_or(0));
  }
  return portions;
}

}  // namespace popcast::michigan
