#pragma once

#include <vector>

#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// True for the American Community Survey. A county's total in it repeats older estimates, a mean of five
/// years lags two behind its date, and its ages have sampling errors.
bool is_survey(const Series& series);

/// An area's records of population. A survey's are among them only if no other has ages.
std::vector<Observed> history_records(const Evidence& evidence, const AreaCode& area,
                                      const std::string& group = {});

}  // namespace popcast
