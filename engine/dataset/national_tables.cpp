#include "popcast/dataset/national_tables.hpp"

#include "popcast/dataset/precedence.hpp"

namespace popcast {

std::optional<CohortTable> rates_by_single_age(const Cells& cells) {
  constexpr double unset = 1e9;
  CohortTable rates(single_ages_to_100);
  CohortTable breadths(single_ages_to_100, unset);
  for (const Cell& cell : cells) {
    const double breadth = cell.ages.last - cell.ages.first + (cell.sex == Sex::both ? 0.5 : 0);
    for (const Sex sex : sexes) {
      if (cell.sex != Sex::both && cell.sex != sex) continue;
      for (int age = cell.ages.first; age <= single_ages_to_100.index_of(cell.ages.last); ++age) {
        if (breadth >= breadths(sex, age)) continue;
        breadths(sex, age) = breadth;
        rates(sex, age) = cell.value;
      }
    }
  }
  return breadths.total() < unset ? std::optional(rates) : std::nullopt;
}

namespace {

std::map<int, CohortTable> national_life_tables(const Evidence& evidence, Provenance& from) {
  std::map<int, CohortTable> tables;
  const std::vector<Observed> records = evidence.records(nation_code, Measure::death_rate);
  for (const SeriesRun& run : runs_by_precedence(records, evidence.known_until())) {
    for (const Observed& record : run.records) {
      auto rates = rates_by_single_age(*record.cells);
      if (rates && tables.try_emplace(record.year, std::move(*rates)).second) from.add(record.year, record);
    }
  }
  return tables;
}

}  // namespace

std::map<int, CohortTable> national_death_rates(const Evidence& evidence) {
  Provenance unread;
  return national_life_tables(evidence, unread);
}

void read_national_death_rates(const Evidence& evidence, int first, int last) {
  if (evidence.log() == nullptr) return;
  Provenance from;
  national_life_tables(evidence, from);
  from.read(first, last);
}

std::optional<CohortTable> national_single_ages(const Evidence& evidence, int launch) {
  std::vector<Observed> records = evidence.records(nation_code, Measure::population);
  std::erase_if(records, [&](const Observed& record) { return record.year > launch; });
  for (const Observed& record : latest_first(std::move(records), evidence.known_until())) {
    if (auto people = table_of(*record.cells, single_ages_to_100)) {
      record.read();
      return people;
    }
  }
  return {};
}

YearSeries long_run_totals(const Evidence& evidence, const AreaCode& area, int last_year, Provenance* from) {
  YearSeries totals;
  const std::vector<Observed> records = evidence.records(area, Measure::long_run_population);
  for (const SeriesRun& run : runs_by_precedence(records, evidence.known_until())) {
    for (const Observed& record : run.records) {
      const auto total = record.year <= last_year ? count_of(*record.cells) : std::nullopt;
      if (!total || !totals.try_emplace(record.year, *total).second) continue;
      if (from != nullptr) {
        from->add(record.year, record);
      } else {
        record.read();
      }
    }
  }
  return totals;
}

}  // namespace popcast
