#pragma once

#include "popcast/io/import/reading.hpp"

// A table's content does not say which census or survey it is of. Its name may, or else the user does.
namespace popcast {

struct SurveyRelease {
  int year = 0;    ///< The last that it covers.
  int period = 0;  ///< The years that it covers, or 0 if unknown.
};

/// Throws `vintage_needed` if neither the rows, the name nor the user tell the year.
SurveyRelease settle_survey(const Reading& reading, std::optional<int> year_in_rows);

/// The same for the year of a census.
int settle_census(const Reading& reading, std::optional<int> year_in_content);

}  // namespace popcast
