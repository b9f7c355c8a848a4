#pragma once

#include <vector>

#include "popcast/dataset/history/history.hpp"

namespace popcast {

/// People who move into and out of an area in one year, by sex and five-year age.
struct Movers {
  CohortTable in{five_year_ages};
  CohortTable out{five_year_ages};
};

/// A county in the launch year, with those who study there in person.
struct CollegeCounty {
  AreaCode area;
  CohortTable people;
  CohortTable students{five_year_ages};  ///< Part of `people`.
  Movers student_moves;                  ///< As many leave each year as arrive.

  CohortTable non_college() const { return people - students; }
};

struct CollegeRequest {
  AreaCode state;
  int launch = 0;
  /// Enrolment is counted where the college is, so with commuters it can pass a county's people of an age.
  /// Students are held to this part of each group.
  double largest_share = 0.9;
};

/// Observed enrolment where there is any; each stand-in is noted with its rule.
std::vector<CollegeCounty> college_counties(const Evidence& evidence, const History& history,
                                            const std::vector<AreaCode>& counties,
                                            const CollegeRequest& request, Notes& notes);

}  // namespace popcast
