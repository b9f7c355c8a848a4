#include "popcast/dataset/measure.hpp"

#include <algorithm>
#include <array>

namespace popcast {
namespace {

constexpr std::array<std::string_view, 24> names_of_measures{"population",
                                                             "births",
                                                             "deaths",
                                                             "net_migration",
                                                             "in_migrants",
                                                             "out_migrants",
                                                             "college",
                                                             "group_quarters",
                                                             "graduate_students",
                                                             "graduate_degrees",
                                                             "college_arrivals",
                                                             "surveyed_residents",
                                                             "surveyed_year_ago",
                                                             "moved_within",
                                                             "death_rate",
                                                             "mortality_decline",
                                                             "long_run_population",
                                                             "projection",
                                                             "forecast_model",
                                                             "method_setting",
                                                             "households",
                                                             "homes",
                                                             "labor_force",
                                                             "permits"};

}  // namespace

std::string_view name_of(Measure measure) {
  return names_of_measures.at(static_cast<std::size_t>(measure));
}

std::optional<Measure> measure_named(std::string_view name) {
  const auto* found = std::find(names_of_measures.begin(), names_of_measures.end(), name);
  if (found == names_of_measures.end()) return {};
  return static_cast<Measure>(found - names_of_measures.begin());
}

std::vector<std::string_view> measure_names() {
  return {names_of_measures.begin(), names_of_measures.end()};
}

}  // namespace popcast
