#include "dataset/national_tables.hpp"

#include "dataset/series_runs.hpp"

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

std::map<int, CohortTable> national_death_rates(const Evidence& evidence) {
  std::map<int, CohortTable> tables;
  const std::vector<Observed> records = evidence.records(nation_code, Measure::death_rate);
  for (const SeriesRun& run : runs_by_preference(records, evidence.known_until())) {
    for (const Observed& record : run.records) {
      if (auto rates = rates_by_single_age(*record.cells)) tables.try_emplace(record.year, std::move(*rates));
    }
  }
  return tables;
}

std::optional<CohortTable> national_single_ages(const Evidence& evidence, int launch) {
  std::optional<CohortTable> latest;
  int latest_year = 0;
  for (const Observed& record : evidence.records(nation_code, Measure::population)) {
    if (record.year > launch || record.year <= latest_year) continue;
    if (auto people = table_of(*record.cells, single_ages_to_100)) {
      latest = std::move(people);
      latest_year = record.year;
    }
  }
  return latest;
}

}  // namespace popcast
