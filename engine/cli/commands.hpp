#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace popcast::cli {

/// What the command line gave. Each command reads the part that it takes.
struct Options {
  std::vector<std::string> data;
  std::optional<std::string> state;
  std::vector<std::string> vintages;  ///< "2019" or "FILE=2019".
  /// By the name of a flag that corrects tables, its values. Each may start with "FILE=".
  std::map<std::string, std::vector<std::string>> corrections;

  std::string method;
  std::vector<std::string> methods;
  std::optional<int> launch;
  std::optional<int> to;
  std::string scenario_file;
  std::string match;
  std::vector<std::string> parameters;  ///< "NAME=VALUE".

  std::string table;
  std::vector<std::string> areas;
  std::string format = "csv";
  bool exact = false;
  std::vector<std::string> enrolment;  ///< "2500" or "5-10=1200".

  std::string area;
  int year = 0;
  std::string ages;
  std::optional<double> target;
  std::string movers;
  std::string figure;

  std::string output;
  std::string title;
  std::string mapping_output;
  std::string site;
};

void project_command(const Options& options);
void goal_command(const Options& options);
void backtest_command(const Options& options);
void import_command(const Options& options);
void observations_command(const Options& options);
void methods_command(const Options& options);
void datasets_command(const Options& options);

}  // namespace popcast::cli
