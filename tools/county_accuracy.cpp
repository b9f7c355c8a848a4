#include "tools/county_accuracy.hpp"

#include "popcast/core/error.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/reports/backtest.hpp"
#include "tools/backtest_summary.hpp"
#include "tools/county_tuning.hpp"
#include "tools/markdown.hpp"
#include "tools/parallel.hpp"

namespace popcast::tools {
namespace {

constexpr std::array<ProjectionPeriod, 3> main_periods{{{2000, 2010}, {2010, 2020}, {2000, 2020}}};
constexpr std::array<ProjectionPeriod, 7> all_periods{
    {{2021, 2024}, {2015, 2020}, {2015, 2024}, {2000, 2010}, {2010, 2020}, {2010, 2024}, {2000, 2020}}};

TargetYears main_target_years() {
  TargetYears targets;
  for (const ProjectionPeriod period : main_periods) targets[period.launch].push_back(period.target);
  return targets;
}

std::size_t fold_of(const CountySample& sample) {
  const auto& states = recommended::tuning_states;
  return (std::find(states.begin(), states.end(), sample.launch.base->state) - states.begin()) % fold_count;
}

/// For each fold, the tuning that has not seen its states.
std::vector<Tuning> tunings_by_fold(const CountySamples& samples) {
  std::vector<Tuning> tunings;
  for (std::size_t fold = 0; fold < fold_count; ++fold) {
    CountySamples others = samples;
    std::erase_if(others, [&](const CountySample& sample) { return fold_of(sample) == fold; });
    tunings.push_back(tune_counties(others));
  }
  return tunings;
}

/// The tuning that has seen no growth before the year `first` or after `last`.
Tuning tuning_within(CountySamples samples, int first, int last) {
  for (CountySample& sample : samples)
    std::erase_if(sample.actual, [&](const auto& target) { return target.first > last; });
  std::erase_if(samples, [&](const CountySample& sample) {
    return sample.launch.past.launch < first || sample.actual.empty();
  });
  return tune_counties(samples);
}

Comparisons compare_by_fold(const CountySamples& samples, const std::vector<Tuning>& tunings) {
  return parallel_flat_map(
      samples, [&](const CountySample& sample) { return compare(sample, tunings[fold_of(sample)]); });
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

/// Neither tuning sees a year of growth that it is judged on.
Row period_held_out_row(const CountySamples& samples) {
  const auto errors_if_tuned_within = [&](int first, int last) {
    return mean_errors(
        compare_by_fold(samples, std::vector(fold_count, tuning_within(samples, first, last))));
  };
  const MeanErrors backward = errors_if_tuned_within(2010, recommended::last_tuning_year);
  const MeanErrors forward = errors_if_tuned_within(2000, 2010);
  return {"Period held out instead of states",
          percent(backward.total[0], 2),
          percent(forward.total[1], 2),
          "",
          percent(backward.age_sex[0], 2),
          percent(forward.age_sex[1], 2),
          ""};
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
Comparisons compare_with_years(const Sources& sources, const std::vector<Tuning>& tunings,
                               const std::function<bool(int, int)>& keeps) {
  Comparisons all;
  for (const auto& target : main_target_years()) {
    Dataset data = sources.ages;
    for (auto& [area, records] : data.records)
      std::erase_if(records, [&](const auto& record) { return !keeps(target.first, record.first.year); });
    const Comparisons found = compare_by_fold(county_samples(data, sources.national, {target}), tunings);
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

std::string harder_tests_table(const Sources& sources, const CountySamples& samples,
                               const std::vector<Tuning>& tunings) {
  std::vector<Row> rows{error_headings("`recommended`, states held out"), period_held_out_row(samples)};
  const auto add = [&](const std::string& name, const Comparisons& comparisons) {
    rows.push_back(error_row(name, mean_errors(comparisons)));
  };
  const CountySamples ages_only = county_samples(sources.ages, sources.national, main_target_years());
  add("Population by age and sex only", compare_by_fold(ages_only, tunings));
  add("The same, one county at a time", compare_by_fold(counties_alone(ages_only), tunings));
  add("The same, every fifth year only",
      compare_with_years(sources, tunings, [](int, int year) { return year % 5 == 0; }));
  for (const int years : {10, 4, 0}) {
    add(years > 0 ? concat("The same, the last ", years, " years only") : "The same, the launch year only",
        compare_with_years(sources, tunings, [&](int launch, int year) { return year >= launch - years; }));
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

std::string coverage_table(const Comparisons& held_out) {
  std::vector<Row> rows{{"In the range"}};
  for (const ProjectionPeriod period : main_periods) rows.front().push_back(period.label());
  rows.front().emplace_back("All three");
  const auto add = [&](const std::string& name, const Selection& selection) {
    Row row{name};
    for (const ProjectionPeriod& period : main_periods)
      row.push_back(percent(summarise(held_out, {&period, 1}, selection).coverage));
    row.push_back(percent(summarise(held_out, main_periods, selection).coverage));
    rows.push_back(std::move(row));
  };
  add("All counties", {});
  for (std::size_t size = 0; size < size_classes.size(); ++size)
    add(concat("Counties of ", size_classes[size].label, " people"), {Level::county, size});
  for (std::size_t band = 1; band < range_bands.size(); ++band)
    add("Counties, ages " + label_of(range_bands[band]), {Level::county, {}, band});
  add("States", {Level::state});
  return markdown_table("coverage", rows);
}

}  // namespace

std::string county_accuracy_tables(const Sources& sources) {
  const CountySamples samples = county_samples(sources.counties, sources.national, county_target_years);
  const std::vector<Tuning> tunings = tunings_by_fold(samples);
  const Comparisons held_out = compare_by_fold(samples, tunings);
  return methods_table(sources, held_out) + harder_tests_table(sources, samples, tunings) +
         horizons_table(held_out) + coverage_table(held_out);
}

}  // namespace popcast::tools
