#include "popcast/dataset/vital/vital_statistics.hpp"

#include <algorithm>
#include <utility>

#include "popcast/core/text.hpp"
#include "popcast/dataset/age_cells.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/vital/age_pattern.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/demography/age_splitting.hpp"
#include "popcast/demography/life_table.hpp"
#include "popcast/demography/raking.hpp"

namespace popcast {

/// Births or deaths. Births lie in the female row of a table.
class VitalStatistics::Flow {
 public:
  Flow(const Evidence& evidence, const History& history, Notes& notes, Measure measure)
      : evidence_(evidence),
        history_(history),
        notes_(notes),
        measure_(measure),
        pattern_(evidence, history, measure) {}

  CohortTable counts(const AreaCode& area, int year, AgeGrid grid) {
    const Observed* given = given_in(area, year);
    if (!history_.parts(area).empty() && (given == nullptr || !has_any_age(*given->cells))) {
      CohortTable sum(grid);
      for (const AreaCode& part : history_.parts(area)) sum += counts(part, year, grid);
      return sum;
    }
    if (given != nullptr) return regroup(observed(area, year, given->read(), grid), grid);
    read_estimate(area, year);
    note_estimate(area, year);
    if (grid == five_year_ages) return estimated(area, year);
    return regroup(estimated_by_single_age(area, year, grid), grid);
  }

  CohortTable rates(const AreaCode& area, int first, int last, AgeGrid grid) {
    // Estimates are made for five-year groups, so a state's are split once instead of county by county.
    const bool splits_once = grid.width == 1 && is_wholly_estimated_state(area);
    CohortTable events(splits_once ? five_year_ages : grid);
    CohortTable people = events;
    for (int year = first; year <= last; ++year) {
      events += counts(area, year, events.grid());
      people += history_.nearest_cohorts(area, year, people.grid());
    }
    if (splits_once) {
      pattern_.read(area, (first + last) / 2);
      people = split_ages(people, single_ages_to_100, history_.oldest_shape());
      events =
          regroup(split_like(events, pattern_.single_age_rates(area, (first + last) / 2) * people), grid);
      people = regroup(people, grid);
    }
    CohortTable typical;
    for (std::size_t cell = 0; cell < events.cells().size(); ++cell) {
      if (people.cells()[cell] > fewest_people) {
        events.cells()[cell] /= people.cells()[cell];
        continue;
      }
      if (typical.empty())
        typical = mean_rates(pattern_.single_age_rates(area, last), history_.oldest_shape(), grid);
      events.cells()[cell] = typical.cells()[cell];
    }
    return events;
  }

 private:
  /// Less than this is what rounding leaves in an empty group.
  static constexpr double fewest_people = 1e-9;

  struct AreaRecords {
    YearSeries totals;
    Provenance totals_from;
    std::map<int, Observed> given;  ///< Yearly counts by age or sex, to be taken as they are.
    bool is_noted = false;
  };

  AreaRecords& records_of(const AreaCode& area) {
    const auto [entry, is_new] = areas_.try_emplace(area);
    AreaRecords& known = entry->second;
    if (!is_new) return known;
    known.totals = yearly_totals(evidence_, area, measure_);
    known.totals_from = yearly_totals_from(evidence_, area, measure_);
    const std::vector<Observed> records = evidence_.records(area, measure_);
    for (const SeriesRun& run : runs_by_precedence(records, evidence_.known_until())) {
      // An agency's ages are for calendar years, so beside July-to-July totals they give only the pattern.
      if (run.series().years_pooled > 1 || (!run.series().is_own() && !known.totals.empty())) continue;
      for (const Observed& record : run.records) {
        if (has_any_age(*record.cells) ||
            (measure_ == Measure::deaths && record.cells->front().sex != Sex::both)) {
          known.given.try_emplace(record.year, record);
        }
      }
    }
    return known;
  }

  bool is_wholly_estimated_state(const AreaCode& area) {
    const std::vector<AreaCode>& parts = history_.parts(area);
    const auto is_estimated = [&](const AreaCode& code) { return records_of(code).given.empty(); };
    return !parts.empty() && is_estimated(area) && std::all_of(parts.begin(), parts.end(), is_estimated);
  }

  const Observed* given_in(const AreaCode& area, int year) {
    const auto& given = records_of(area).given;
    const auto found = given.find(year);
    return found == given.end() ? nullptr : &found->second;
  }

  CohortTable expected(const AreaCode& area, int year) {
    return pattern_.rates(area, year) * history_.nearest_cohorts(area, year, five_year_ages);
  }

  /// For an area with no totals. Empty if its own pattern gives the level, or nothing does.
  AreaCode lender_of_level(const AreaCode& area) {
    const AreaCode wider = pattern_.wider_area(area);
    return wider == nation_code || pattern_.has_own_records(area) ? AreaCode() : wider;
  }

  /// Real events over expected ones, for a year with no total: from the years around it, else the wider area.
  double borrowed_level(const AreaCode& area, int year) {
    const YearSeries& totals = records_of(area).totals;
    if (totals.empty()) {
      const AreaCode wider = lender_of_level(area);
      return wider.empty() ? 1 : borrowed_level(wider, year);
    }
    YearSeries levels;
    const auto add_level = [&](YearSeries::const_iterator total) {
      const double pattern = expected(area, total->first).total();
      levels[total->first] = pattern > 0 ? total->second / pattern : 1;
    };
    const auto after = totals.lower_bound(year);
    if (after != totals.end()) add_level(after);
    if (after != totals.begin()) add_level(std::prev(after));
    return interpolate(levels, year).value_or(levels.begin()->second);
  }

  /// Marks what `estimated` rests on. The history marks the people itself.
  void read_estimate(const AreaCode& area, int year) {
    if (evidence_.log() == nullptr) return;
    pattern_.read(area, year);
    const AreaRecords& known = records_of(area);
    if (!known.totals.empty()) {
      for (const int near : years_around(known.totals, year)) {
        known.totals_from.read(near);
        pattern_.read(area, near);
      }
    } else if (const AreaCode wider = lender_of_level(area); !wider.empty()) {
      read_estimate(wider, year);
    }
  }

  CohortTable estimated(const AreaCode& area, int year) {
    CohortTable events = expected(area, year);
    const YearSeries& totals = records_of(area).totals;
    const auto total = totals.find(year);
    if (total == totals.end()) return events * borrowed_level(area, year);
    if (events.total() <= 0) events = pattern_.rates(area, year);
    scale_to_total(events.cells(), total->second);
    return events;
  }

  /// Real single ages are asked of the history only if `grid` needs them, as it notes any split.
  CohortTable estimated_by_single_age(const AreaCode& area, int year, AgeGrid grid) {
    const CohortTable& shape = history_.oldest_shape();
    const CohortTable people = split_like(history_.nearest_cohorts(area, year, grid), shape);
    return split_like(estimated(area, year), pattern_.single_age_rates(area, year) * people);
  }

  CohortTable observed(const AreaCode& area, int year, const Cells& given, AgeGrid grid) {
    Cells cells = event_cells(given, measure_);
    // Births given for all the main ages are all the births: none is added at the other ages.
    const bool has_all_births = measure_ == Measure::births && total_of_births(given).has_value();
    if (has_all_births) cells.push_back({Sex::female, {}, *total_of_births(given)});
    CohortTable events = estimated_by_single_age(area, year, grid);
    const CohortTable reached = impose(cells, events, pattern_.single_age_rates(area, year));
    const bool is_whole = measure_ == Measure::births
                              ? has_all_births
                              : *std::min_element(reached.cells().begin(), reached.cells().end()) > 0;
    if (!is_whole || !has_any_age(given)) note_estimate(area, year);
    const bool is_split = std::any_of(given.begin(), given.end(), [&](const Cell& cell) {
      const bool spans_groups = grid.index_of(cell.ages.first) != grid.index_of(cell.ages.last);
      if (measure_ == Measure::births) return spans_groups && cell.ages.first > 0 && cell.ages.first < 45;
      return !cell.ages.is_all() && (spans_groups || cell.sex == Sex::both) && !table_of(given, grid);
    });
    if (!is_whole || !has_any_age(given)) {
      read_estimate(area, year);
    } else if (is_split) {
      pattern_.read(area, year);
    }
    if (is_split) {
      notes_.stand_in(
          "vital_groups_split"_code,
          concat(title(), " given for wide groups are shared among the ages in them by the usual pattern."),
          area);
    }
    return events;
  }

  const char* title() const { return measure_ == Measure::births ? "Births" : "Deaths"; }

  void note_estimate(const AreaCode& area, int year) {
    static constexpr std::array<const char*, 4> sources{
        "a fixed model of the age pattern", "the nation's age pattern", "the state's age pattern",
        "the county's age pattern in the years on record (the state's, where counts are small or withheld)"};
    AreaRecords& known = records_of(area);
    if (!known.totals.empty() && !known.totals.contains(year)) {
      notes_.stand_in(
          "vital_total"_code,
          concat(title(), " in a year with no total follow the level of the nearest years that have one."),
          area);
    }
    if (std::exchange(known.is_noted, true)) return;
    notes_.stand_in("vital_by_age"_code,
                    concat(title(), " by age are estimated from ",
                           sources.at(static_cast<std::size_t>(pattern_.source(area))),
                           known.totals.empty() ? ". The data have no yearly totals to scale it to."
                                                : ", scaled to each year's real total."),
                    area);
  }

  Evidence evidence_;
  History history_;
  Notes& notes_;
  Measure measure_;
  VitalPattern pattern_;
  std::map<AreaCode, AreaRecords> areas_;
};

VitalStatistics::VitalStatistics(const Evidence& evidence, const History& history, Notes& notes)
    : births_(std::make_shared<Flow>(evidence, history, notes, Measure::births)),
      deaths_(std::make_shared<Flow>(evidence, history, notes, Measure::deaths)) {}

std::vector<double> VitalStatistics::births(const AreaCode& area, int year, AgeGrid grid) const {
  const CohortTable counts = births_->counts(area, year, grid);
  return {counts.of(Sex::female).begin(), counts.of(Sex::female).end()};
}

CohortTable VitalStatistics::deaths(const AreaCode& area, int year, AgeGrid grid) const {
  return deaths_->counts(area, year, grid);
}

std::vector<double> VitalStatistics::birth_rates(const AreaCode& area, int first, int last,
                                                 AgeGrid grid) const {
  const CohortTable rates = births_->rates(area, first, last, grid);
  return {rates.of(Sex::female).begin(), rates.of(Sex::female).end()};
}

CohortTable VitalStatistics::death_rates(const AreaCode& area, int first, int last, AgeGrid grid) const {
  return deaths_->rates(area, first, last, grid);
}

StepRates VitalStatistics::natural_rates(const AreaCode& area, int first, int last, AgeGrid grid) const {
  // Apart, so that the notes come in one order with every compiler.
  const std::vector<double> fertility = birth_rates(area, first, last, grid);
  return natural_change(fertility, death_rates(area, first, last, grid));
}

}  // namespace popcast
