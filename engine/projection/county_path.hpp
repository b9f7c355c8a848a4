#pragma once

#include "popcast/methods/model.hpp"
#include "popcast/projection/scenario/county_plan.hpp"

namespace popcast {

/// Each race's own path is large and only some tables need it.
enum class Groups : bool { leave_out, keep };

CountyPath project_county(const CountyModel& county, const CountyPlan& plan,
                          Groups groups = Groups::leave_out);

}  // namespace popcast
