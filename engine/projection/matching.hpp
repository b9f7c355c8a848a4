#pragma once

#include "popcast/dataset/evidence.hpp"
#include "popcast/methods/model.hpp"
#include "popcast/projection/baseline.hpp"

namespace popcast {

/// Changes the model's migration until its county totals equal a published projection. Years between the
/// published ones lie on a straight line; a projection of the state alone is shared among the counties.
void match_published(Model& model, const Dataset& data, const std::string& series, ReadLog* log = nullptr);

/// Gives each town of a matched county the share that meets its published figure. Towns with none divide what
/// is left, and after the last published year the shares move on as the method's do.
void match_towns(const Baseline& baseline, int county, Baseline::Towns& towns);

}  // namespace popcast
