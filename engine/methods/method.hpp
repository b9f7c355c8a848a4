#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "popcast/core/ages.hpp"

namespace popcast {

/// A figure that a paper fixes and a user may change.
struct Parameter {
  std::string id;
  std::string label;  ///< Plain words, with the unit.
  double standard = 0;
  double least = 0;
  double most = 0;
  bool whole = false;
};

using ParameterValues = std::map<std::string, double>;

struct FitInputs;
struct Model;

enum class TownTrend : std::uint8_t { straight_line, damped, constant };

struct Method {
  std::string id;
  std::string title;
  std::string summary;  ///< Two plain sentences.
  AgeGrid grid;
  /// Fills `counties`, and `details` or `observed_until` if it has them. Early steps must not depend on
  /// `step_count`. Throws `missing_input`, saying what is missing and where to get it.
  void (*fit)(const FitInputs& inputs, Model& model) = nullptr;
  std::vector<Parameter> parameters = {};
  std::vector<std::string> detail_tables = {};
  TownTrend town_trend = TownTrend::straight_line;
  bool has_ranges = false;
};

}  // namespace popcast
