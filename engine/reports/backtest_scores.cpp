#include "popcast/reports/backtest_scores.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>

#include "popcast/dataset/precedence.hpp"

namespace popcast {
namespace {

template <typename Read>
auto read_with_hindsight(const Evidence& everything, const AreaCode& area, int year, Read read) {
  std::vector<Observed> records = everything.records(area, Measure::population);
  std::erase_if(records, [&](const Observed& record) {
    const Series& series = *record.series;
    return record.year != year || (!series.is_own() && (series.years_pooled > 1 || series.is_stand_in()));
  });
  // With hindsight, a series that knew a later census is the better one.
  const auto candidate_of = [](const Observed& record) {
    return Candidate{.series = record.series, .fullness = record.series->base_year};
  };
  for (const Observed& record : by_precedence(std::move(records), {}, candidate_of)) {
    if (auto value = read(*record.cells)) return value;
  }
  return decltype(read(Cells{})){};
}

std::optional<double> mean_of_scores(const std::vector<double>& values) {
  if (values.empty()) return {};
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

std::vector<Field> score_row(const std::vector<const Score*>& scores, int launch, const std::string& size) {
  const auto field = [](std::optional<double> value) { return value ? Field(*value) : Field(); };
  const ScoreStatistics found = statistics_of(scores);
  const Score& first = *scores.front();
  return {first.method, field(launch),         field(first.year),         field(first.year - launch),
          size,         field(found.count),    found.mean_absolute_error, found.median_absolute_error,
          found.bias,   field(found.coverage), field(found.age_sex_mean), field(found.age_sex_median)};
}

}  // namespace

std::optional<double> observed_total(const Evidence& everything, const AreaCode& area, int year) {
  return read_with_hindsight(everything, area, year, [](const Cells& cells) { return count_of(cells); });
}

std::optional<CohortTable> observed_cohorts(const Evidence& everything, const AreaCode& area, int year) {
  return read_with_hindsight(everything, area, year,
                             [](const Cells& cells) { return table_of(cells, five_year_ages); });
}

double age_sex_percent_error(const CohortTable& projected, const CohortTable& actual) {
  const CohortTable errors = regroup(projected, actual.grid()) - actual;
  double sum = 0;
  for (const double error : errors.cells()) sum += std::abs(error);
  return 100 * sum / actual.total();
}

std::size_t size_class_of(double population, const std::array<SizeClass, 5>& classes) {
  std::size_t index = 0;
  while (index + 1 < classes.size() && std::round(population) >= classes[index + 1].least) ++index;
  return index;
}

std::optional<double> median_of_scores(std::vector<double> values) {
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

ScoreStatistics statistics_of(const std::vector<const Score*>& scores) {
  std::vector<double> errors;
  std::vector<double> absolute_errors;
  std::vector<double> hits;
  std::vector<double> age_sex_errors;
  for (const Score* score : scores) {
    errors.push_back(score->percent_error);
    absolute_errors.push_back(std::abs(score->percent_error));
    if (score->in_range) hits.push_back(*score->in_range ? 100 : 0);
    if (score->age_sex_error) age_sex_errors.push_back(*score->age_sex_error);
  }
  return {static_cast<int>(scores.size()),
          mean_of_scores(absolute_errors).value_or(0),
          median_of_scores(absolute_errors).value_or(0),
          mean_of_scores(errors).value_or(0),
          mean_of_scores(hits),
          mean_of_scores(age_sex_errors),
          median_of_scores(age_sex_errors)};
}

Table score_table(const std::vector<Score>& scores, const std::vector<std::string>& methods, int launch,
                  Level level) {
  const auto& classes = level == Level::town ? town_size_classes : size_classes;
  Table table{{"method", "launch", "year", "horizon", "size", level == Level::town ? "towns" : "counties",
               "mean_absolute_percent_error", "median_absolute_percent_error", "bias_percent",
               "range_coverage_percent", "age_sex_mean_percent_error", "age_sex_median_percent_error"},
              {}};
  for (const std::string& method : methods) {
    // Class 0 is every county.
    std::map<std::pair<int, std::size_t>, std::vector<const Score*>> groups;
    for (const Score& score : scores) {
      if (score.method != method) continue;
      groups[{score.year, 0}].push_back(&score);
      groups[{score.year, 1 + size_class_of(score.launch_population, classes)}].push_back(&score);
    }
    for (const auto& [key, group] : groups)
      table.rows.push_back(score_row(group, launch, key.second == 0 ? "all" : classes[key.second - 1].label));
  }
  return table;
}

}  // namespace popcast
