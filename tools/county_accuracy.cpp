#include "tools/county_accuracy.hpp"

#include <algorithm>
#include <cmath>

#include "popcast/core/error.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/reports/backtest.hpp"
#include "tools/backtest_summary.hpp"
#include "tools/county_tuning.hpp"
#include "tools/markdown.hpp"
#include "tools/parallel.hpp"

namespace popcast::tools {
namespace {

constexpr std::array<ProjectionPeriod, 4> main_periods{
    {{1990, 2000}, {2000, 2010}, {2010, 2020}, {2000, 2020}}};
constexpr std::array<ProjectionPeriod, 11> all_periods{{{2019, 2020},
                                                        {2021, 2024},
                                                        {2015, 2020},
                                                        {2015, 2024},
                                                        {1990, 2000},
                                                        {2000, 2010},
                                                        {2010, 2020},
                                                        {2010, 2024},
                                                        {1990, 2010},
                                                        {2000, 2020},
                                                        {1990, 2020}}};

TargetYears main_target_years() {
  TargetYears targets;
  for (const ProjectionPeriod period : main_periods) targets[period.launch].push_back(period.target);
  return targets;
}

/// Mean percent errors in each of the main periods.
struct MeanErrors {
  std::array<double, main_periods.size()> total{};
  std::array<double, main_periods.size()> age_sex{};
};

MeanErrors mean_errors(const Comparisons& comparisons) {
  MeanErrors errors;
  for (std::size_t index = 0; index < main_periods.size(); ++index) {
    const ScoreStatistics found = summarise(comparisons, {&main_periods[index], 1});
    errors.total[index] = found.mean_absolute_error;
    errors.age_sex[index] = found.age_sex_mean.value();
  }
  return errors;
}

MeanErrors backtest_errors(const Sources& sources, const std::string& method, int county_count) {
  std::map<int, Table> summaries;
  for (const auto& [launch, years] : main_target_years())
    summaries[launch] =
        backtest(sources.counties, sources.national, {{method}, launch, years.back()}).summary;
  MeanErrors errors;
  for (std::size_t index = 0; index < main_periods.size(); ++index) {
    const ProjectionPeriod period = main_periods[index];
    const auto read = [&](const char* column) {
      return summary_figure(summaries.at(period.launch), method, period.target, column);
    };
    if (read("counties") != county_count)
      throw Error(ErrorCode::missing_input, method, " left out some counties from ", period.launch, ".");
    errors.total[index] = read("mean_absolute_percent_error");
    errors.age_sex[index] = read("age_sex_mean_percent_error");
  }
  return errors;
}

Row error_headings(const std::string& first) {
  Row headings{first};
  for (const char* measure : {"Total, ", "Age-sex, "}) {
    for (const ProjectionPeriod period : main_periods) headings.push_back(measure + period.label());
  }
  return headings;
}

Row error_row(const std::string& name, const MeanErrors& errors, int decimals = 2) {
  Row row{name};
  for (const auto& measure : {errors.total, errors.age_sex}) {
    for (const double error : measure) row.push_back(percent(error, decimals));
  }
  return row;
}

std::string methods_table(const Sources& sources, const Comparisons& held_out) {
  const int counties = summarise(held_out, {main_periods.data(), 1}).count;
  std::vector<std::string> ids;
  for (const Method& method : all_methods()) {
    if (method.id != "recommended") ids.push_back(method.id);
  }
  ids.emplace_back("no-change");
  const std::vector<MeanErrors> errors =
      parallel_map(ids, [&](const std::string& id) { return backtest_errors(sources, id, counties); });

  MeanErrors ratios = mean_errors(held_out);
  std::vector<Row> rows{error_headings(concat("Method (", readable_text(counties), " counties)")),
                        error_row("`recommended`, states held out", ratios)};
  for (std::size_t index = 0; index < ids.size(); ++index)
    rows.push_back(error_row("`" + ids[index] + "`", errors[index]));
  const MeanErrors& benchmark = errors.at(std::find(ids.begin(), ids.end(), "hamilton-perry") - ids.begin());
  for (std::size_t index = 0; index < main_periods.size(); ++index) {
    ratios.total[index] /= benchmark.total[index];
    ratios.age_sex[index] /= benchmark.age_sex[index];
  }
  rows.push_back(error_row("`recommended` ÷ `hamilton-perry`", ratios, 3));
  return markdown_table("methods", rows);
}

/// Each decade is projected with a trend that was tuned on no growth within it.
std::string decades_held_out_table(const HeldOut& held_out) {
  std::vector<Row> rows{{"Totals tuned on"}};
  for (const ProjectionPeriod judged : judged_periods) rows.front().push_back(judged.label());
  const std::vector<TargetYears> choices{central_target_years,
                                         united(central_target_years, {*range_target_years.begin()})};
  for (const TargetYears& targets : choices) {
    Row row{concat("The other decades since ", targets.begin()->first)};
    Tuning tuning = held_out.tunings.front();
    for (const ProjectionPeriod& judged : judged_periods) {
      // A launch between censuses keeps the trend of the decade that it lies in.
      if (judged.horizon() == 10) {
        tuning.trend = tune_trend(with_periods(held_out.samples, [&](ProjectionPeriod period) {
          return includes(targets, period) && !overlaps_decade(period, judged.launch);
        }));
      }
      const Comparisons found = parallel_flat_map(
          with_periods(held_out.samples, [&](ProjectionPeriod period) { return period == judged; }),
          [&](const CountySample& sample) { return compare(sample, tuning); });
      row.push_back(percent(summarise(found, {&judged, 1}).mean_absolute_error, 2));
    }
    rows.push_back(std::move(row));
  }
  return markdown_table("decades-held-out", rows);
}

/// Each county as if it were the only one in the data.
CountySamples counties_alone(const CountySamples& samples) {
  CountySamples alone;
  for (const CountySample& sample : samples) {
    CountySample single = sample;
    for (std::size_t index = 0; index < sample.launch.past.counties.size(); ++index) {
      single.launch.past.counties = {sample.launch.past.counties[index]};
      for (const auto& [year, actual] : sample.actual) single.actual[year] = {actual[index]};
      alone.push_back(single);
    }
  }
  return alone;
}

/// The comparisons from a record of ages that has only the years that `keeps(launch, year)`.
Comparisons compare_with_years(const Sources& sources, const HeldOut& held_out,
                               const std::function<bool(int, int)>& keeps) {
  Comparisons all;
  for (const auto& target : main_target_years()) {
    Dataset data = sources.ages;
    for (auto& [area, records] : data.records)
      std::erase_if(records, [&](const auto& record) { return !keeps(target.first, record.first.year); });
    const Comparisons found = held_out.compare_by_fold(county_samples(data, sources.national, {target}));
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

std::string harder_tests_table(const Sources& sources, const HeldOut& held_out) {
  std::vector<Row> rows{error_headings("`recommended`, states held out")};
  const auto add = [&](const std::string& name, const Comparisons& comparisons) {
    rows.push_back(error_row(name, mean_errors(comparisons)));
  };
  const CountySamples ages_only = county_samples(sources.ages, sources.national, main_target_years());
  add("Population by age and sex only", held_out.compare_by_fold(ages_only));
  add("The same, one county at a time", held_out.compare_by_fold(counties_alone(ages_only)));
  add("The same, every fifth year only",
      compare_with_years(sources, held_out, [](int, int year) { return year % 5 == 0; }));
  for (const int years : {10, 4, 0}) {
    add(years > 0 ? concat("The same, the last ", years, " years only") : "The same, the launch year only",
        compare_with_years(sources, held_out, [&](int launch, int year) { return year >= launch - years; }));
  }
  return markdown_table("harder", rows);
}

std::string horizons_table(const Comparisons& held_out) {
  std::vector<Row> rows{{"Period", "County mean", "County median", "County bias", "Counties in range",
                         "State mean", "States in range"}};
  for (const ProjectionPeriod& period : all_periods) {
    const ScoreStatistics counties = summarise(held_out, {&period, 1});
    const ScoreStatistics states = summarise(held_out, {&period, 1}, {Level::state});
    rows.push_back({period.label(), percent(counties.mean_absolute_error),
                    percent(counties.median_absolute_error), percent(counties.bias),
                    percent(counties.coverage), percent(states.mean_absolute_error),
                    percent(states.coverage, 0)});
  }
  return markdown_table("horizons", rows);
}

/// What the README and the page show.
std::string record_table(const Comparisons& held_out) {
  std::vector<Row> rows{{"Period", "Average miss (%)", "Bias (%)", "Inside the likely range (%)"}};
  for (const ProjectionPeriod& period : judged_periods) {
    const ScoreStatistics found = summarise(held_out, {&period, 1});
    rows.push_back({period.label(), percent(found.mean_absolute_error), percent(found.bias),
                    percent(found.coverage, 0)});
  }
  return markdown_table("record", rows);
}

/// Medians, since a band can be almost empty in the smallest counties.
std::string age_bias_table(const Comparisons& held_out) {
  std::vector<Row> rows{{"Bias by age (%)"}};
  for (const ProjectionPeriod period : judged_periods) rows.front().push_back(period.label());
  for (std::size_t band = 1; band < range_bands.size(); ++band) {
    Row& row = rows.emplace_back(Row{label_of(range_bands[band])});
    for (const ProjectionPeriod period : judged_periods) {
      std::vector<double> errors;
      for (const Comparison& each : held_out) {
        const Prediction& people = each.bands[band];
        if (each.level == Level::county && each.period == period && people.actual > 0)
          errors.push_back(100 * (people.projected / people.actual - 1));
      }
      row.push_back(percent(median_of_scores(std::move(errors))));
    }
  }
  return markdown_table("age-bias", rows);
}

}  // namespace

std::string county_accuracy_tables(const Sources& sources, const HeldOut& held_out) {
  const Comparisons& comparisons = held_out.comparisons;
  return record_table(comparisons) + age_bias_table(comparisons) + methods_table(sources, comparisons) +
         decades_held_out_table(held_out) + harder_tests_table(sources, held_out) +
         horizons_table(comparisons);
}

}  // namespace popcast::tools
