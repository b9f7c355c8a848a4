#pragma once

#include "popcast/dataset/history/history.hpp"

namespace popcast {

/// The history for a span of the state's past that ends in `last`, for ratios between the span's years.
///
/// A span inside one series takes that series as published: rebasing it onto a later census would put the
/// census's correction into its migration. Only a span that crosses a break is rebased, onto the series in
/// which it ends. If no series begins between its end and the launch, this is `to_launch` itself.
History history_of_span(const Evidence& evidence, const History& to_launch, const AreaCode& state, int last,
                        Notes& notes);

}  // namespace popcast
