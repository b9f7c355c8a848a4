#pragma once

#include "popcast/methods/model.hpp"
#include "popcast/projection/scenario/county_plan.hpp"

namespace popcast {

/// Each race's own path is large and only some tables need it.
enum class Groups : bool { leave_out, keep };

/// People whom the plan adds or takes away have children and die at the county's rates, but leave its movers
/// as they would have been. `unedited`, the county's path with no plan, saves working those out again.
CountyPath project_county(const CountyModel& county, const CountyPlan& plan,
                          Groups groups = Groups::leave_out, const CountyPath* unedited = nullptr);

}  // namespace popcast
