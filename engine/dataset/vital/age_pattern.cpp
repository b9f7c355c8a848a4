#include "popcast/dataset/vital/age_pattern.hpp"

#include <algorithm>

#include "popcast/dataset/national_tables.hpp"
#include "popcast/dataset/precedence.hpp"
#include "popcast/dataset/provenance.hpp"
#include "popcast/dataset/vital/event_cells.hpp"
#include "popcast/demography/model_schedules.hpp"

namespace popcast {
namespace {

/// A cell's own ratio and the ratio over all ages count equally when it is expected to hold this many events.
constexpr double events_for_half_trust = 10;

/// On a line between the years around it, and level beyond the first and last.
CohortTable table_in_year(const std::map<int, CohortTable>& tables, int year) {
  const auto after = tables.lower_bound(year);
  if (after == tables.end()) return tables.rbegin()->second;
  if (after == tables.begin() || after->first == year) return after->second;
  const auto before = std::prev(after);
  const double along = static_cast<double>(year - before->first) / (after->first - before->first);
  CohortTable table = after->second * along;
  table.add_scaled(before->second, 1 - along);
  return table;
}

/// Events seen and events expected in the five-year groups that a record covers; zero in the others.
struct SeenAndExpected {
  CohortTable seen{five_year_ages};
  CohortTable expected{five_year_ages};
  CohortTable covered{five_year_ages};

  /// Shares a count over groups `first` to `last` as expected, unless finer cells have covered any of them.
  void cover(Sex of, int first, int last, double count, const CohortTable& pattern) {
    const std::span<const Sex> rows =
        of == Sex::both ? std::span<const Sex>(sexes) : std::span<const Sex>(&of, 1);
    double sum = 0;
    for (const Sex sex : rows) {
      for (int index = first; index <= last; ++index) {
        if (covered(sex, index) > 0) return;
        sum += pattern(sex, index);
      }
    }
    if (sum <= 0) return;
    for (const Sex sex : rows) {
      for (int index = first; index <= last; ++index) {
        seen(sex, index) = count * pattern(sex, index) / sum;
        expected(sex, index) = pattern(sex, index);
        covered(sex, index) = 1;
      }
    }
  }
};

/// A withheld cell stays out of both tables: nothing is worked back from a total.
SeenAndExpected compare_with_pattern(const Cells& cells, const CohortTable& pattern) {
  SeenAndExpected result;
  const auto cover = [&](Sex sex, AgeRange ages, double count) {
    result.cover(sex, five_year_ages.index_of(ages.first), five_year_ages.index_of(ages.last), count,
                 pattern);
  };
  const auto is_whole_groups = [](AgeRange ages) {
    return !ages.is_all() && ages.first % five_year_ages.width == 0 &&
           ages.first <= five_year_ages.open_age &&
           (ages.is_open() ||
            (ages.last < five_year_ages.open_age && (ages.last + 1) % five_year_ages.width == 0));
  };
  for (const Sex sex : {Sex::female, Sex::male, Sex::both}) {
    if (std::none_of(cells.begin(), cells.end(), [&](const Cell& cell) { return cell.sex == sex; })) continue;
    for (int index = 0; index < five_year_ages.size(); ++index) {
      const AgeRange ages = five_year_ages.range(index);
      if (const auto count = count_of(cells, sex, ages)) cover(sex, ages, *count);
    }
    for (const Cell& cell : cells) {
      if (cell.sex == sex && is_whole_groups(cell.ages)) cover(sex, cell.ages, cell.value);
    }
  }
  return result;
}

}  // namespace

CohortTable mean_rates(const CohortTable& rates, const CohortTable& people, AgeGrid coarser) {
  CohortTable means = regroup(rates * people, coarser);
  const CohortTable weights = regroup(people, coarser);
  for (std::size_t cell = 0; cell < means.cells().size(); ++cell) {
    if (weights.cells()[cell] > 0) means.cells()[cell] /= weights.cells()[cell];
  }
  return means;
}

VitalPattern::VitalPattern(const Evidence& evidence, const History& history, Measure measure)
    : evidence_(evidence), history_(history), measure_(measure) {
  if (measure == Measure::deaths) life_tables_ = national_death_rates(evidence);
}

AreaCode VitalPattern::wider_area(const AreaCode& area) const {
  if (area == nation_code) return {};
  const AreaCode& parent = evidence_.area(area).parent;
  return parent.empty() ? nation_code : parent;
}

CohortTable VitalPattern::base_rates(int year) const {
  if (!life_tables_.empty()) return table_in_year(life_tables_, year);
  return measure_ == Measure::births ? model_birth_rates() : model_death_rates();
}

CohortTable VitalPattern::wider_rates(const AreaCode& area, int year) {
  const AreaCode wider = wider_area(area);
  CohortTable& kept = wide_rates_[wider][year];
  if (kept.empty()) {
    kept = wider.empty() ? mean_rates(base_rates(year), history_.oldest_shape(), five_year_ages)
                         : rates(wider, year);
  }
  return kept;
}

CohortTable VitalPattern::rates(const AreaCode& area, int year) {
  CohortTable table = wider_rates(area, year);
  if (const TablesByYear& known = differences(area); !known.empty()) table *= table_in_year(known, year);
  return table;
}

CohortTable VitalPattern::single_age_rates(const AreaCode& area, int year) {
  const CohortTable local = rates(area, year);
  const CohortTable base = wider_rates(nation_code, year);
  CohortTable singles = base_rates(year);
  for (const Sex sex : sexes) {
    for (int age = 0; age < singles.ages(); ++age) {
      const int group = five_year_ages.index_of(age);
      if (base(sex, group) > 0) singles(sex, age) *= local(sex, group) / base(sex, group);
    }
  }
  return singles;
}

std::optional<CohortTable> VitalPattern::difference_shown_by(const AreaCode& area, const Observed& record) {
  const int years = std::max(1, record.series->years_pooled);
  CohortTable expected(five_year_ages);
  for (int year = record.year - years + 1; year <= record.year; ++year) {
    expected += wider_rates(area, year) * history_.looking().nearest_cohorts(area, year, five_year_ages);
  }
  expected *= 1.0 / years;
  const SeenAndExpected events = compare_with_pattern(event_cells(*record.cells, measure_), expected);
  if (events.covered.total() == 0) return {};

  const double prior = events_for_half_trust / years;
  const double overall = (events.seen.total() + prior) / (events.expected.total() + prior);
  // A whole state's records, set against only some of its counties, give a shape but no level.
  const double level = !history_.parts(area).empty() && overall > 1.6 ? overall : 1;
  CohortTable ratios(five_year_ages);
  for (std::size_t cell = 0; cell < ratios.cells().size(); ++cell) {
    ratios.cells()[cell] =
        (events.seen.cells()[cell] + prior * overall) / (events.expected.cells()[cell] + prior) / level;
  }
  return ratios;
}

const VitalPattern::TablesByYear& VitalPattern::differences(const AreaCode& area) {
  if (const auto found = differences_.find(area); found != differences_.end()) return found->second;
  TablesByYear known;
  std::vector<Observed> records = evidence_.records(area, measure_);
  std::erase_if(records, [](const Observed& record) { return !has_any_age(*record.cells); });
  if (!records.empty() && !history_.years_with_ages(area).empty()) {
    for (const SeriesRun& run : runs_by_precedence(records, evidence_.known_until())) {
      for (const Observed& record : run.records) {
        const int middle = record.year - record.series->years_pooled / 2;
        if (known.contains(middle)) continue;
        if (auto ratios = difference_shown_by(area, record)) {
          known[middle] = std::move(*ratios);
          shown_by_[area][middle] = record;
        }
      }
    }
  }
  return differences_[area] = std::move(known);
}

void VitalPattern::read(const AreaCode& area, int year) {
  if (evidence_.log() == nullptr) return;
  read_wider(area, year);
  if (differences(area).empty()) return;
  for (const int middle : years_around(differences(area), year)) {
    const Observed& record = shown_by_.at(area).at(middle);
    if (!evidence_.log()->insert(&record).second) continue;
    record.read();
    for (int pooled = 0; pooled < std::max(1, record.series->years_pooled); ++pooled) {
      read_wider(area, record.year - pooled);
      history_.nearest_cohorts(area, record.year - pooled, five_year_ages);
    }
  }
}

void VitalPattern::read_wider(const AreaCode& area, int year) {
  const AreaCode wider = wider_area(area);
  // Many areas rest on one wider table, whose records need be traced only once.
  if (!evidence_.log()->insert(&wide_rates_[wider][year]).second) return;
  if (!wider.empty()) {
    read(wider, year);
  } else if (!life_tables_.empty()) {
    read_national_death_rates(evidence_, year, year);
  }
}

PatternSource VitalPattern::source(const AreaCode& area) {
  if (area == nation_code) {
    return life_tables_.empty() && !has_own_records(area) ? PatternSource::model : PatternSource::nation;
  }
  if (!has_own_records(area)) return source(wider_area(area));
  return evidence_.area(area).level == Level::state ? PatternSource::state : PatternSource::county;
}

}  // namespace popcast
