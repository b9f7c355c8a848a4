#pragma once

#include <optional>
#include <string>

#include "popcast/dataset/movers/college.hpp"
#include "popcast/dataset/movers/survey.hpp"

namespace popcast {

/// The measures that describe moves in one direction.
struct Direction {
  Measure movers;
  Measure base;
  CohortTable Movers::*table;
};

inline constexpr Direction inward{Measure::in_migrants, Measure::surveyed_residents, &Movers::in};
inline constexpr Direction outward{Measure::out_migrants, Measure::surveyed_year_ago, &Movers::out};

/// The years of which migration is averaged: `years` of them, ending at the launch.
struct MigrationPeriod {
  int launch = 0;
  int years = 5;

  int first() const { return launch - years + 1; }
};

/// The latest figures that give every age.
std::optional<Survey> survey_by_age(const Evidence& evidence, const AreaCode& area, Measure measure,
                                    MigrationPeriod period);

/// The area's movers in a year: the survey's rates on its `base`, applied to `people`.
CohortTable surveyed_movers(const Evidence& evidence, const AreaCode& area, const Survey& survey,
                            Measure base, MigrationPeriod period, const CohortTable& people);

/// The yearly chance of crossing a county line other than to start or leave college, by age and sex.
struct MobilityPattern {
  Movers rates;
  std::string origin;  ///< For a note: "the state's rates".
};

/// From the state's survey, else the nation's, else a model schedule.
MobilityPattern non_college_mobility(const Evidence& evidence, const AreaCode& state, MigrationPeriod period,
                                     const std::vector<CollegeCounty>& counties);

}  // namespace popcast
