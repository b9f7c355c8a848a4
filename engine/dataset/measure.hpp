#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace popcast {

/// What an observation counts. Stocks are as of 1 July; flows are for one year.
enum class Measure : std::uint8_t {
  population,
  births,  ///< Age is the mother's.
  deaths,
  net_migration,
  in_migrants,
  out_migrants,
  college,
  group_quarters,
  graduate_students,    ///< The part of `college` that is graduate students.
  graduate_degrees,     ///< Graduate degrees awarded in a year: the turnover of graduate students.
  college_arrivals,     ///< First-year students who came from outside the area.
  surveyed_residents,   ///< The base of `in_migrants` in a mobility survey: those living there now.
  surveyed_year_ago,    ///< The base of `out_migrants`: those living there a year earlier.
  moved_within,         ///< For a state: people who moved from one of its counties to another.
  death_rate,           ///< Deaths per person-year, from a life table.
  mortality_decline,    ///< The relative pace at which death rates fall, by age.
  long_run_population,  ///< State totals since 1900, kept apart because they span many series.
  projection,           ///< Someone else's published projection of the population.
  forecast_model,       ///< A trend model that an office chose for an area; the group names it.
  method_setting,       ///< A window or an age group that an office chose; the group says which.
  households,           ///< Occupied homes. Age is the householder's.
  homes,                ///< Housing units, occupied or not.
  labor_force,          ///< Civilians of 16 and over who work or look for work.
  permits,              ///< New homes that building permits allowed in a calendar year.
};

std::string_view name_of(Measure measure);
std::optional<Measure> measure_named(std::string_view name);
std::vector<std::string_view> measure_names();

}  // namespace popcast
