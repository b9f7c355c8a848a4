#pragma once

#include <optional>

#include "popcast/core/notes.hpp"
#include "popcast/dataset/evidence.hpp"

namespace popcast {

/// The girls' share of a record of births, in which a cell's sex is the child's. Nothing if the record does
/// not tell girls from boys.
std::optional<double> female_share_of(const Cells& births);

/// The mean of the yearly shares of girls among the area's births, over those of the years that give births
/// by sex; nothing if none does. The records are marked as read.
std::optional<double> observed_female_share(const Evidence& evidence, const AreaCode& area, int first,
                                            int last);

/// After a fit, warns if a user's births for the area were read but their sexes were not.
void warn_of_summed_sexes(const Evidence& evidence, const AreaCode& area, Notes& notes);

}  // namespace popcast
