#include <cmath>

#include "popcast/api/json_api.hpp"
#include "popcast/cli/inputs.hpp"
#include "popcast/cli/terminal.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/csv/labels.hpp"
#include "popcast/io/scenario_json.hpp"
#include "popcast/io/table_csv.hpp"
#include "popcast/projection/baseline.hpp"

namespace popcast::cli {
namespace {

Table outcomes_table(const Backtest& result, const Dataset& data) {
  Table table{{"method", "area", "name", "year", "projected", "actual", "percent_error", "low80", "high80"},
              {}};
  const auto bound = [](std::optional<double> value) { return value ? Field(*value) : Field(); };
  for (const BacktestComparison& row : result.outcomes) {
    table.rows.push_back({row.method, row.area, display_name(require_area(data, row.area)),
                          static_cast<double>(row.year), row.projected, row.actual, row.percent_error,
                          bound(row.low80), bound(row.high80)});
  }
  return table;
}

/// Percentages to two decimals, people to none.
void round_for_reading(Table& table) {
  for (auto& row : table.rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const double scale = table.columns[column].find("percent") != std::string::npos ? 100 : 1;
      if (auto* value = std::get_if<double>(&row[column])) *value = std::round(*value * scale) / scale;
    }
  }
}

Enrolment enrolment_from(const Options& options) {
  Enrolment enrolment;
  for (const std::string& given : options.enrolment) {
    const std::size_t sign = given.find('=');
    const std::string ages = sign == std::string::npos ? "5-17" : given.substr(0, sign);
    const std::string pupils = given.substr(sign + 1);
    const bool is_count = is_digits(pupils) && pupils.size() < 9;
    if (!is_count || !enrolment.emplace(ages, std::stod(pupils)).second) {
      throw Error(ErrorCode::bad_request, "--enrolment is \"", given,
                  "\". Give a whole number of pupils once for each band, such as 2500 or 5-10=1200.");
    }
  }
  return enrolment;
}

}  // namespace

void project_command(const Options& options) {
  const Run run = run_from(options);
  Notes reading;
  Engine engine = engine_from(options, reading);
  const TableRequest table{options.table.empty() ? "totals" : options.table,
                           options.exact ? Precision::exact : Precision::whole_people,
                           {options.areas.begin(), options.areas.end()},
                           enrolment_from(options)};
  ProjectedTable result = engine.project(run, table, terminal_progress());
  result.notes.add(reading);
  tell_notes(result.notes, engine.dataset(loaded_data));
  print(options.format == "json" ? to_json(result) + "\n" : write_csv(result.table));
}

void goal_command(const Options& options) {
  const Run run = run_from(options);
  Notes reading;
  Engine engine = engine_from(options, reading);
  const Goal goal = engine.seek_goal(run, {options.area,
                                           options.year,
                                           require_ages(options.ages),
                                           options.target,
                                           options.movers,
                                           {},
                                           options.figure});
  reading.add(goal.notes);
  tell_notes(reading, engine.dataset(loaded_data));
  if (options.format == "json") return print(to_json(goal) + "\n");
  if (!goal.reachable) throw Error(ErrorCode::bad_request, "The goal cannot be reached. ", goal.reason);
  tell(concat("To have ", readable_text(goal.target), " in ", options.year, " instead of ",
              readable_text(goal.without), " takes ", readable_text(std::abs(goal.extra_people_per_year)),
              goal.extra_people_per_year < 0 ? " fewer" : " more", " people a year",
              goal.net_people_per_year
                  ? concat(", for a net migration of ", readable_text(*goal.net_people_per_year), " a year.")
                  : "."));
  print(write_scenario(goal.scenario));
}

void backtest_command(const Options& options) {
  Notes reading;
  const Engine engine = engine_from(options, reading);
  Backtest result =
      engine.backtest(loaded_data, {options.methods, options.launch.value_or(0), options.to.value_or(0)},
                      terminal_progress());
  result.notes.add(reading);
  tell_notes(result.notes, engine.dataset(loaded_data));
  if (options.format == "json") return print(to_json(result) + "\n");
  Table table =
      options.table == "places" ? outcomes_table(result, engine.dataset(loaded_data)) : result.summary;
  if (!options.exact) round_for_reading(table);
  print(write_csv(table));
}

}  // namespace popcast::cli
