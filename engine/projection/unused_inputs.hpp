#pragma once

#include "popcast/methods/fit.hpp"

namespace popcast {

/// What a run is asked for. The planning figures rest on all that the population does, and more.
enum class Results : bool { population, planning };

/// Tells of each record of the user's, and each file that they added, that is not among `reads`: why, and
/// what would use it. A figure that stands alone draws the warning `input_unused`. One that only goes beyond
/// what was read of the same kind, such as the early years of a long history, draws a remark.
/// `match` is the published projection that the run was matched to, if any.
Notes unused_inputs(const Method& method, const BasePeriod& base, const ReadLog& reads,
                    const std::string& match, Results results);

}  // namespace popcast
