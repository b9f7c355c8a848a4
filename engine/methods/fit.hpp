#pragma once

#include "popcast/dataset/vital/vital_statistics.hpp"
#include "popcast/methods/method.hpp"
#include "popcast/methods/model.hpp"

namespace popcast {

inline constexpr int longest_horizon = 100;
inline constexpr int standard_horizon = 20;

struct FitRequest {
  AreaCode state;
  /// If given, nothing dated later is seen. Else the last year with ages, and later totals may be used.
  std::optional<int> launch = {};
  std::optional<int> to = {};
  ParameterValues parameters = {};
  std::vector<AddedFile> files = {};  ///< The user is warned of any of which nothing is read.
  bool is_backtest = false;           ///< Then later figures are meant to go unread.
};

/// One state's past as it was known at the launch. It is worked out as it is asked for, and kept.
/// The data sets must outlive it.
struct BasePeriod {
  /// Throws if the state cannot be launched in the year requested.
  BasePeriod(const Dataset& data, const Dataset& national, const FitRequest& request);
  BasePeriod(const BasePeriod&) = delete;
  BasePeriod& operator=(const BasePeriod&) = delete;

  const Dataset& data;
  const Dataset& national;
  const FitRequest request;
  const AreaCode state;
  const int launch;
  Notes notes;    ///< On all that has been asked of it so far.
  ReadLog reads;  ///< Kept only if the user gave figures or files.
  const Evidence evidence;
  const History history;
  const VitalStatistics vital;
  const std::vector<AreaCode> counties;
};

/// Everything that a method may look at.
struct FitInputs {
  const Evidence& evidence;
  const History& history;
  const VitalStatistics& vital;
  const AreaCode& state;
  const std::vector<AreaCode>& counties;
  int launch;
  int step_count;
  const ParameterValues& parameters;  ///< Checked, with the standard value where the user gave none.
  Notes& notes;
};

FitInputs inputs_from(BasePeriod& base, int step_count, const ParameterValues& parameters);

/// The model takes over the base period's notes, so fit one method to each.
Model fit(const Method& method, BasePeriod& base, const FitRequest& request);
Model fit(const Method& method, const Dataset& data, const Dataset& national, const FitRequest& request);

}  // namespace popcast
