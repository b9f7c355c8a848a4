#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "popcast/core/error.hpp"
#include "popcast/dataset/dataset.hpp"
#include "popcast/io/import.hpp"
#include "popcast/methods/registry.hpp"
#include "popcast/reports/requests.hpp"

namespace popcast {

std::string_view version();

/// One run of one method on a loaded data set.
struct Run {
  std::string data;
  std::string method;
  std::optional<int> launch = {};
  std::optional<int> to = {};
  Scenario scenario = {};
  std::string match = {};
  ParameterValues parameters = {};
};

struct ProjectedTable {
  Table table;
  std::string method;
  int launch = 0;
  std::string matched;
  Notes notes;
};

class FitCache;
class FittedState;

/// The one entry point of the command line, the WebAssembly module and other programs. It holds the loaded
/// data sets and remembers recent fits. Bad input throws `Error` and leaves it as it was.
class Engine {
 public:
  static constexpr const char* national_name = "national";

  Engine();
  Engine(Engine&& other) noexcept;
  Engine& operator=(Engine&& other) noexcept;
  ~Engine();

  /// Replaces any data set of that name. The one named "national" is at hand for every run.
  void load(const std::string& name, Dataset data);
  /// The same for an import, whose files are remembered so that a run can say if it reads nothing of one.
  /// `base` names the loaded data set that they were laid over, if any.
  void load_import(const std::string& name, Import imported, const std::string& base = {});
  void unload(const std::string& name);
  const Dataset& dataset(const std::string& name) const;
  /// Empty until it is loaded; the methods then fall back on model schedules where they can.
  const Dataset& national() const;

  /// A table for every state of the data set, or for those that hold `table.areas`.
  ProjectedTable project(const Run& run, const TableRequest& table = {}, const Progress& progress = {});

  Goal seek_goal(Run run, const GoalRequest& request);

  Backtest backtest(const std::string& data, const BacktestRequest& request,
                    const Progress& progress = {}) const;

  /// Nothing if the method runs on every state of the data set; else what is missing.
  std::optional<std::string> why_not(const Dataset& data, const Method& method) const;

  /// What a run of the method would say of an import's figures and files, in the states where it can run.
  Notes input_notes(const Import& imported, const Method& method) const;

  /// For the engine's own calls in JSON: the run's fit for the state that holds `area`, valid until the next
  /// call.
  FittedState& fitted(const Run& run, const AreaCode& area);

 private:
  FitCache& fits();

  std::map<std::string, Dataset> datasets_;
  std::map<std::string, std::vector<FileReport>> files_;  ///< By data set.
  std::unique_ptr<FitCache> fits_;
};

}  // namespace popcast
