#include "popcast/methods/measures_read.hpp"

#include <algorithm>
#include <array>

namespace popcast {
namespace {

constexpr unsigned for_nation = 1U << static_cast<unsigned>(Level::nation);
constexpr unsigned for_state = 1U << static_cast<unsigned>(Level::state);
constexpr unsigned for_county = 1U << static_cast<unsigned>(Level::county);
constexpr unsigned for_town = 1U << static_cast<unsigned>(Level::town);

struct MeasureRead {
  Measure measure;
  unsigned levels;
  std::string_view methods;  ///< Their ids; empty for all.
  bool of_group = false;
};

constexpr auto measures_read = std::to_array<MeasureRead>({
    {Measure::population, for_nation | for_county | for_town, ""},
    {Measure::population, for_county, "north-carolina-2024", true},
    {Measure::births, for_nation | for_state | for_county, ""},
    {Measure::births, for_state | for_county, "north-carolina-2024", true},
    {Measure::deaths, for_nation | for_state | for_county, ""},
    {Measure::deaths, for_state | for_county, "north-carolina-2024", true},
    {Measure::net_migration, for_county, "maine-2021 north-carolina-2024"},
    {Measure::net_migration, for_state | for_county, "michigan-2024"},
    {Measure::in_migrants, for_state | for_county, "maine-2021"},
    {Measure::out_migrants, for_state | for_county, "maine-2021"},
    {Measure::surveyed_residents, for_state | for_county, "maine-2021"},
    {Measure::surveyed_year_ago, for_state | for_county, "maine-2021"},
    {Measure::moved_within, for_state, "maine-2021"},
    {Measure::college, for_county, "maine-2021 north-carolina-2024"},
    {Measure::college, for_nation | for_state, "maine-2021"},
    {Measure::graduate_students, for_county, "maine-2021"},
    {Measure::graduate_degrees, for_county, "maine-2021"},
    {Measure::college_arrivals, for_county, "maine-2021"},
    {Measure::group_quarters, for_county, "recommended north-carolina-2024"},
    {Measure::death_rate, for_nation, ""},
    {Measure::death_rate, for_state, "north-carolina-2024 minnesota-2017"},
    {Measure::death_rate, for_county, "north-carolina-2024"},
    {Measure::mortality_decline, for_nation | for_state, "michigan-2024"},
    {Measure::mortality_decline, for_nation | for_state, "michigan-2024", true},
    {Measure::long_run_population, for_nation, "recommended"},
    {Measure::long_run_population, for_nation | for_state, "minnesota-2017"},
    {Measure::projection, for_nation, "maine-2021 minnesota-2017"},
    {Measure::projection, for_state, "minnesota-2017", true},
    {Measure::projection, for_county, "north-carolina-2024 michigan-2024", true},
    {Measure::forecast_model, for_state | for_county, "north-carolina-2024", true},
    {Measure::method_setting, for_state | for_county, "north-carolina-2024", true},
});

}  // namespace

bool can_read(const Method& method, Measure measure, Level level, bool of_group) {
  return std::any_of(measures_read.begin(), measures_read.end(), [&](const MeasureRead& read) {
    return read.measure == measure && read.of_group == of_group &&
           (read.levels & (1U << static_cast<unsigned>(level))) != 0 &&
           (read.methods.empty() || read.methods.find(method.id) != std::string_view::npos);
  });
}

bool reads_only_ahead(const Method& method, Measure measure) {
  return measure == Measure::net_migration && method.id == "michigan-2024";
}

std::string plain_name_of(Measure measure) {
  switch (measure) {
    case Measure::in_migrants:
      return "people moving in";
    case Measure::out_migrants:
      return "people moving out";
    case Measure::college:
      return "college students";
    case Measure::college_arrivals:
      return "first-year students";
    case Measure::surveyed_year_ago:
      return "surveyed residents of a year before";
    case Measure::moved_within:
      return "moves within the state";
    case Measure::death_rate:
      return "death rates";
    case Measure::long_run_population:
      return "long-run population";
    case Measure::projection:
      return "projected population";
    default:
      std::string name(name_of(measure));
      std::replace(name.begin(), name.end(), '_', ' ');
      return name;
  }
}

}  // namespace popcast
