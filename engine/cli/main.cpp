#include <CLI/CLI.hpp>

#include "popcast/cli/commands.hpp"
#include "popcast/cli/terminal.hpp"
#include "popcast/core/error.hpp"
#include "popcast/io/mapping.hpp"
#include "popcast/reports/requests.hpp"

namespace {

using namespace popcast::cli;

constexpr int exit_bad_input = 2;

void add_correction(CLI::App& command, Options& options, std::string_view name, std::string_view form,
                    std::string_view help) {
  command.add_option(popcast::concat("--", name), options.corrections[std::string(name)], std::string(help))
      ->type_name(std::string(form))
      ->allow_extra_args(false)
      ->group("Corrections for your own tables (put FILE= before a value to correct only that file)");
}

void add_reading_options(CLI::App& command, Options& options) {
  command.add_option("--state", options.state, "Keep only this state")->type_name("FIPS");
  command.add_option("--vintage", options.vintages, "The vintage of Census files that do not show it")
      ->type_name("[FILE=]YEAR")
      ->allow_extra_args(false);
  add_correction(command, options, "column", "HEADING=MEANING",
                 "What a column holds: county, year, age, ignore, \"births 2020\" and so on");
  add_correction(command, options, "keep", "HEADING=VALUE", "Read only the rows with this value");
  add_correction(command, options, "alias", "NAME=CODE", "The place that a name means, or ignore");
  for (const popcast::TableAnswer& answer : popcast::table_answers)
    add_correction(command, options, answer.name, answer.form, answer.help);
  add_correction(command, options, "mapping", "MAPPING.json", "Corrections that --save-mapping saved");
}

void add_data_options(CLI::App& command, Options& options) {
  command
      .add_option("--data", options.data, "A bundled data set, files, or both: the files are laid over it")
      ->type_name("NAME_OR_FILE")
      ->required();
  add_reading_options(command, options);
}

void add_run_options(CLI::App& command, Options& options) {
  add_data_options(command, options);
  command.add_option("--method", options.method, "See \"popcast methods\"")
      ->type_name("ID")
      ->default_val("recommended");
  command
      .add_option("--launch", options.launch,
                  "Start here and use nothing dated later (default: the newest data)")
      ->type_name("YEAR");
  command.add_option("--to", options.to, "The last year (default: twenty years on)")->type_name("YEAR");
  command.add_option("--scenario", options.scenario_file, "Changes to the assumptions, as JSON")
      ->type_name("FILE");
  command.add_option("--match", options.match, "Adjust migration to a published projection")->type_name("ID");
  command.add_option("--set", options.parameters, "Change one of the method's parameters")
      ->type_name("NAME=VALUE");
}

void add_format_option(CLI::App& command, Options& options, const std::string& standard) {
  command.add_option("--format", options.format, "Default: " + standard)
      ->check(CLI::IsMember({standard, std::string("json")}));
}

CLI::App& add_command(CLI::App& app, const char* name, const char* description, const std::string& examples,
                      void (*run)(const Options&), const Options& options) {
  CLI::App& command = *app.add_subcommand(name, description);
  command.footer("Examples:\n" + examples)->callback([run, &options] { run(options); });
  return command;
}

void add_project(CLI::App& app, Options& options) {
  CLI::App& command =
      add_command(app, "project", "Project a population",
                  "  popcast project --data maine --method maine-2021 --launch 2018 --to 2038\n"
                  "  popcast project --data maine --table towns --area 2300560545\n"
                  "  popcast project --data maine my-births.csv --scenario what-if.json",
                  project_command, options);
  add_run_options(command, options);
  command
      .add_option("--table", options.table,
                  popcast::join(popcast::table_names({})) + ", or a method's own (default: totals)")
      ->type_name("NAME");
  command.add_option("--area", options.areas, "Print only these areas")->type_name("CODE");
  command
      .add_option("--enrolment", options.enrolment,
                  "Today's pupils in those areas together, for the planning table")
      ->type_name("[AGES=]PUPILS");
  add_format_option(command, options, "csv");
  command.add_flag("--exact", options.exact, "Print fractions of people");
}

void add_goal(CLI::App& app, Options& options) {
  CLI::App& command = add_command(
      app, "goal", "Find how many people a year must move in to reach a figure",
      "  popcast goal --data maine --area 23 --year 2040 --ages 20-64 > steady.json", goal_command, options);
  add_run_options(command, options);
  command.add_option("--area", options.area, "The state, county or town")->type_name("CODE")->required();
  command.add_option("--year", options.year, "When the figure is to be reached")
      ->type_name("YEAR")
      ->required();
  command.add_option("--target", options.target, "The figure (default: today's)")->type_name("PEOPLE");
  command.add_option("--ages", options.ages, "Count only these ages, such as 20-64")->type_name("RANGE");
  command.add_option("--figure", options.figure, "Count a column of the planning table, such as labor_force")
      ->type_name("NAME");
  command
      .add_option("--movers", options.movers,
                  "typical (default), young_adults, families, retirees, all, or ages")
      ->type_name("AGES");
  add_format_option(command, options, "scenario");
}

void add_backtest(CLI::App& app, Options& options) {
  CLI::App& command = add_command(
      app, "backtest", "Launch methods in a past year and compare with what happened",
      "  popcast backtest --data maine --method recommended hamilton-perry --launch 2010 --to 2020",
      backtest_command, options);
  add_data_options(command, options);
  command.add_option("--method", options.methods, "One or more methods, or no-change")
      ->type_name("ID")
      ->required();
  command.add_option("--launch", options.launch, "The past year to start in")->type_name("YEAR")->required();
  command.add_option("--to", options.to, "The last year to compare")->type_name("YEAR")->required();
  command.add_option("--table", options.table, "Default: summary")
      ->check(CLI::IsMember({"summary", "places"}));
  add_format_option(command, options, "csv");
  command.add_flag("--exact", options.exact, "Do not round");
}

void add_data_commands(CLI::App& app, Options& options) {
  CLI::App& import =
      add_command(app, "import", "Read agency files or your own tables into one data set",
                  "  popcast import cc-est2019-agesex-34.csv -o new-jersey.json\n"
                  "  popcast import maine outlook.csv --publisher 'State Economist' -o maine.json\n"
                  "  popcast import maine co-est2026-alldata.csv --state 23 -o maine.json",
                  import_command, options);
  import.add_option("files", options.data, "Files, and any bundled data set to lay them over")
      ->type_name("FILE")
      ->required();
  add_reading_options(import, options);
  import.add_option("-o,--output", options.output, "Save the data set here")->type_name("DATASET.json");
  import.add_option("--title", options.title, "The name that the page shows for it");
  import.add_option("--site", options.site, "Add the data set to the site in this folder")
      ->type_name("FOLDER");
  import.add_option("--save-mapping", options.mapping_output, "Save the corrections, for next year's file")
      ->type_name("MAPPING.json");

  add_data_options(
      add_command(app, "observations", "Print a data set as the observations table",
                  "  popcast observations --data maine > template.csv", observations_command, options),
      options);
  add_format_option(add_command(app, "methods", "List the methods and their parameters", "  popcast methods",
                                methods_command, options),
                    options, "text");
  add_command(app, "datasets", "List the bundled data sets and published projections", "  popcast datasets",
              datasets_command, options);
}

int parse_and_run(int count, char** arguments) {
  CLI::App app("Population projections for states, counties and towns. They are not official figures.",
               "popcast");
  app.set_version_flag("--version", "popcast " POPCAST_VERSION)->description("Print the version and exit");
  app.require_subcommand(0, 1);
  Options options;
  add_project(app, options);
  add_goal(app, options);
  add_backtest(app, options);
  add_data_commands(app, options);
  app.footer(
      "Examples:\n  popcast project --data maine --method recommended --to 2045\n  popcast project --help\n\n"
      "Tables go to standard output, warnings to standard error. Bad input exits with 2.");
  try {
    app.parse(count, arguments);
  } catch (const CLI::Success& help_or_version) {
    return app.exit(help_or_version);
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    tell(std::string("popcast: ") + error.what() + "\n" +
         (chosen.empty() ? app.help()
                         : "Run \"popcast " + chosen.front()->get_name() + " --help\" for the options."));
    return exit_bad_input;
  }
  if (!app.get_subcommands().empty()) return 0;
  tell(app.help());
  return exit_bad_input;
}

}  // namespace

int main(int count, char** arguments) {
  try {
    return parse_and_run(count, arguments);
  } catch (const popcast::Error& error) {
    tell(std::string("popcast: ") + error.what());
    return exit_bad_input;
  } catch (const std::exception& error) {
    tell(std::string("popcast: ") + error.what());
    return 1;
  }
}
