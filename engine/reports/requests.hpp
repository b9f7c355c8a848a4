#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include <map>
#include "popcast/core/notes.hpp"
#include "popcast/core/table.hpp"
#include "popcast/methods/method.hpp"
#include "popcast/projection/scenario/scenario.hpp"

// What a program asks `Engine` for, and what it gets.
namespace popcast {

/// The tables that every method has, then the method's own.
std::vector<std::string> table_names(const Method& method);

/// Today's pupils by their ages: "5-17", or the stages "5-10", "11-13" and "14-17".
using Enrolment = std::map<std::string, double>;

struct TableRequest {
  std::string name = "totals";
  Precision precision = Precision::whole_people;
  std::set<AreaCode> areas = {};  ///< Empty for the state and every county.
  Enrolment enrolment = {};       ///< For the table "planning": that of `areas` together.
};

struct GoalRequest {
  AreaCode area;
  int year = 0;
  AgeRange ages = {};                 ///< The people counted.
  std::optional<double> target = {};  ///< The number in the last known year if not given.
  std::string movers = {};            ///< As `Change::ages`.
  /// With these, `area` makes up a region, whose movers are shared by size.
  std::vector<AreaCode> other_areas = {};
  /// A column of the table "planning" to reach, such as "labor_force", in place of a number of people.
  std::string figure = {};
};

struct Goal {
  bool reachable = false;
  std::string reason;  ///< Why not, when it is not.
  double target = 0;
  double without = 0;
  double extra_people_per_year = 0;
  std::optional<double> net_people_per_year;
  Scenario scenario;  ///< With the answer added, if there is one.
  Notes notes = {};   ///< On figures of the user's that were not used, or that disagree.
};

struct BacktestRequest {
  std::vector<std::string> methods;  ///< Registry ids, or "no-change".
  int launch = 0;
  int to = 0;
  std::optional<AreaCode> state = {};  ///< Every state of the data set if not given.
};

/// One place's total in one year, as projected and as later observed.
struct BacktestComparison {
  std::string method;
  AreaCode area;
  int year = 0;
  double projected = 0;
  double actual = 0;
  double percent_error = 0;  ///< Positive when the projection was too high.
  std::optional<double> low80 = {};
  std::optional<double> high80 = {};
  std::string size = {};  ///< For a town, its class in `Backtest::towns`.
};

using BacktestOutcome = BacktestComparison;  ///< The name that earlier programs use.

struct Backtest {
  /// County errors by method, horizon and population size, for totals and for age-sex cells.
  Table summary;
  std::vector<BacktestComparison> outcomes;  ///< For states, counties and towns.
  Notes notes;                               ///< Says so when the period was used in tuning.
  Table towns = {};                          ///< As `summary`, for towns' totals.
};

}  // namespace popcast
