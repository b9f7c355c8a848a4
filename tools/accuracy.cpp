// Prints the tables of docs/accuracy.md. The recommended method is tuned anew without what it is judged on.

#include "county_history.hpp"
#include "markdown.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/reports/backtest.hpp"
#include "town_accuracy.hpp"

namespace {

using namespace popcast;
using namespace popcast::tools;

constexpr std::array<Span, 3> main_spans{{{2000, 2010}, {2010, 2020}, {2000, 2020}}};
constexpr std::array<Span, 7> all_spans{
    {{2021, 2024}, {2015, 2020}, {2015, 2024}, {2000, 2010}, {2010, 2020}, {2010, 2024}, {2000, 2020}}};

std::size_t fold_of(const AreaCode& state) {
  const auto& states = recommended::tuning_states;
  return (std::find(states.begin(), states.end(), state) - states.begin()) % fold_count;
}

/// Outcomes, each with the tuning that made it.
using Results = std::vector<std::pair<Outcome, const Tuning*>>;

Results held_out(const std::vector<Trial>& trials, const std::vector<Tuning>& tunings) {
  Results results;
  for (const Trial& trial : trials) {
    const Tuning& tuning = tunings[fold_of(trial.state) % tunings.size()];
    for (Outcome& outcome : outcomes_of(trial, tuning)) results.emplace_back(std::move(outcome), &tuning);
  }
  return results;
}

struct Choice {
  Level level = Level::county;
  std::optional<std::size_t> size_class = {};
  AgeRange ages = {};
};

ScoreStatistics judge(const Results& results, std::span<const Span> spans, const Choice& choice = {}) {
  std::vector<Score> scores;
  for (const auto& [outcome, tuning] : results) {
    const auto is_span = [&seen = outcome](Span span) {
      return span.launch == seen.launch && span.year == seen.year;
    };
    if (outcome.level != choice.level || std::none_of(spans.begin(), spans.end(), is_span)) continue;
    if (choice.size_class && size_class_of(outcome.launch_population) != *choice.size_class) continue;
    scores.push_back(score_of(outcome, *tuning, choice.ages));
  }
  std::vector<const Score*> all;
  for (const Score& score : scores) all.push_back(&score);
  return statistics_of(all);
}

/// The errors of totals in the three main spans, then those of age-sex cells.
using MethodErrors = std::array<double, 6>;

MethodErrors errors_of(const Results& results) {
  MethodErrors errors{};
  for (std::size_t index = 0; index < main_spans.size(); ++index) {
    const ScoreStatistics found = judge(results, {&main_spans[index], 1});
    errors[index] = found.mean_absolute_error;
    errors[3 + index] = found.age_sex_mean.value();
  }
  return errors;
}

MethodErrors errors_of(const Dataset& data, const std::string& method, int county_count) {
  MethodErrors errors{};
  for (const int launch : {2000, 2010}) {
    const Table summary = backtest(data, testing::bundled("national"), {{method}, launch, 2020}).summary;
    for (const std::vector<Field>& row : summary.rows) {
      const auto field = [&](const char* name) {
        return row[std::find(summary.columns.begin(), summary.columns.end(), name) - summary.columns.begin()];
      };
      for (std::size_t index = 0; index < main_spans.size(); ++index) {
        if (main_spans[index].launch != launch || field("year") != Field(1.0 * main_spans[index].year) ||
            field("size") != Field("all"))
          continue;
        if (field("counties") != Field(1.0 * county_count))
          throw Error(ErrorCode::missing_input, method, " left out some counties from ", launch, ".");
        errors[index] = std::get<double>(field("mean_absolute_percent_error"));
        errors[3 + index] = std::get<double>(field("age_sex_mean_percent_error"));
      }
    }
  }
  return errors;
}

void print_errors(const std::string& name, const MethodErrors& errors,
                  const MethodErrors* benchmark = nullptr) {
  Row row{name};
  for (std::size_t index = 0; index < errors.size(); ++index)
    row.push_back(benchmark != nullptr ? readable_text(errors[index] / (*benchmark)[index], 3)
                                       : percent(errors[index], 2));
  print_row(row);
}

Row error_headings(const char* first) {
  Row headings{first};
  for (const char* measure : {"Total, ", "Age-sex, "}) {
    for (const Span span : main_spans) headings.push_back(measure + span.label());
  }
  return headings;
}

void print_methods(const Dataset& data, const Results& results) {
  const int counties = judge(results, {main_spans.data(), 1}).count;
  begin_table("methods", error_headings(concat("Method (", readable_text(counties), " counties)").c_str()));
  print_errors("`recommended`, states held out", errors_of(results));
  MethodErrors benchmark{};
  for (const Method& method : all_methods()) {
    if (method.id == "recommended") continue;
    const MethodErrors errors = errors_of(data, method.id, counties);
    if (method.id == "hamilton-perry") benchmark = errors;
    print_errors("`" + method.id + "`", errors);
  }
  print_errors("`no-change`", errors_of(data, "no-change", counties));
  print_errors("`recommended` ÷ `hamilton-perry`", errors_of(results), &benchmark);
}

/// Each county as if it were the only one in the data.
std::vector<Trial> counties_alone(const std::vector<Trial>& trials) {
  std::vector<Trial> alone;
  for (const Trial& trial : trials) {
    Trial single = trial;
    for (std::size_t index = 0; index < trial.past.counties.size(); ++index) {
      single.past.counties = {trial.past.counties[index]};
      for (const auto& [year, actual] : trial.actual) single.actual[year] = {actual[index]};
      alone.push_back(single);
    }
  }
  return alone;
}

template <typename Test>
Dataset with_years(Dataset data, Test keeps) {
  for (auto& [area, records] : data.records)
    std::erase_if(records, [&](const auto& record) { return !keeps(record.first.year); });
  return data;
}

void print_harder_tests(const std::string& sources, const std::vector<Trial>& trials,
                        const std::vector<Tuning>& tunings) {
  begin_table("harder", error_headings("`recommended`, states held out"));
  // Neither tuning sees a year of growth that it is judged on.
  const std::vector early{
      tune_counties(those(trials, [](const Trial& trial) { return trial.past.launch >= 2010; }))};
  std::vector<Trial> first_decade;
  for (const Trial* trial : those(trials, [](const Trial& trial) { return trial.past.launch == 2000; }))
    first_decade.emplace_back(*trial).actual.erase(2020);
  const std::vector late{tune_counties(those(first_decade, [](const Trial&) { return true; }))};
  const MethodErrors backward = errors_of(held_out(trials, early));
  const MethodErrors forward = errors_of(held_out(trials, late));
  print_row({"Period held out instead of states", percent(backward[0], 2), percent(forward[1], 2), "",
             percent(backward[3], 2), percent(forward[4], 2), ""});

  const Dataset ages = county_history(sources, false);
  const Periods periods{{2000, {2010, 2020}}, {2010, {2020}}};
  const std::vector<Trial> plain = trials_of(ages, periods);
  print_errors("Population by age and sex only", errors_of(held_out(plain, tunings)));
  print_errors("The same, one county at a time", errors_of(held_out(counties_alone(plain), tunings)));
  print_errors("The same, every fifth year only",
               errors_of(held_out(
                   trials_of(with_years(ages, [](int year) { return year % 5 == 0; }), periods), tunings)));
  for (const int years : {10, 4, 0}) {
    std::vector<Trial> brief;
    for (const auto& [launch, judged] : periods) {
      const auto keeps = [first = launch - years](int year) { return year >= first; };
      for (Trial& trial : trials_of(with_years(ages, keeps), {{launch, judged}}))
        brief.push_back(std::move(trial));
    }
    print_errors(
        years > 0 ? concat("The same, the last ", years, " years only") : "The same, the launch year only",
        errors_of(held_out(brief, tunings)));
  }
}

void print_horizons(const Results& results) {
  begin_table("horizons", {"Period", "County mean", "County median", "County bias", "Counties in range",
                           "State mean", "States in range"});
  for (const Span& span : all_spans) {
    const ScoreStatistics counties = judge(results, {&span, 1});
    const ScoreStatistics states = judge(results, {&span, 1}, {Level::state});
    print_row({span.label(), percent(counties.mean_absolute_error), percent(counties.median_absolute_error),
               percent(counties.bias), percent(counties.coverage), percent(states.mean_absolute_error),
               percent(states.coverage, 0)});
  }
}

void print_coverage(const Results& results) {
  begin_table("coverage", {"In the range", main_spans[0].label(), main_spans[1].label(),
                           main_spans[2].label(), "All three"});
  const auto print = [&](const std::string& name, const Choice& choice) {
    Row row{name};
    for (const Span& span : main_spans) row.push_back(percent(judge(results, {&span, 1}, choice).coverage));
    row.push_back(percent(judge(results, main_spans, choice).coverage));
    print_row(row);
  };
  print("All counties", {});
  for (std::size_t size = 0; size < size_classes.size(); ++size)
    print(concat("Counties of ", size_classes[size].label, " people"), {Level::county, size});
  for (const AgeRange ages : std::span(range_bands).subspan(1))
    print("Counties, ages " + label_of(ages), {Level::county, {}, ages});
  print("States", {Level::state});
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 2) throw Error(ErrorCode::bad_request, "Usage: accuracy SOURCES_DIR");
  const Dataset data = county_history(arguments[1], true);
  const std::vector<Trial> trials = trials_of(data, tuning_periods);
  std::vector<Tuning> tunings;
  for (std::size_t fold = 0; fold < fold_count; ++fold)
    tunings.push_back(
        tune_counties(those(trials, [&](const Trial& trial) { return fold_of(trial.state) != fold; })));
  const Results results = held_out(trials, tunings);
  print_horizons(results);
  print_coverage(results);
  print_harder_tests(arguments[1], trials, tunings);
  print_towns();
  print_methods(data, results);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
