#pragma once

#include "popcast/dataset/evidence.hpp"
#include "popcast/methods/model.hpp"

namespace popcast {

/// Changes the model's migration until its county totals equal a published projection. Years between the
/// published ones lie on a straight line; a projection of the state alone is shared among the counties.
void match_published(Model& model, const Dataset& data, const std::string& series, ReadLog* log = nullptr);

}  // namespace popcast
