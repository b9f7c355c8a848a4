#include <catch2/catch.hpp>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

namespace {

/// The last total over the first, for the state or one county.
double growth_in(const Model& model, const AreaCode& county_code = {}) {
  double first = 0;
  double last = 0;
  for (const CountyModel& county : model.counties) {
    if (!county_code.empty() && county.area != county_code) continue;
    first += county.populations.at(0).launch.total();
    last += run(county.populations.at(0)).cohorts.back().total();
  }
  return last / first;
}

Model fitted_on_bundle(const char* method, const char* data, const FitRequest& request) {
  return fit(find_method(method), bundled(data), bundled("national"), request);
}

}  // namespace

TEST_CASE("michigan-2024 with no migration is within 2 points of the published fall of 6.9% by 2050") {
  Model model = fitted_on_bundle("michigan-2024", "michigan", {"26", 2022, 2050});
  for (CountyModel& county : model.counties) {
    for (StepRates& rates : county.populations.at(0).steps) rates.migrants = nullptr;
  }
  CHECK(100 * (growth_in(model) - 1) == Approx(-6.9).margin(2));
}

TEST_CASE("maine-2010 runs from 2008 to 2028, with its stand-ins named") {
  const Model model = fitted_on_bundle("maine-2010", "maine", {"23", 2008, 2028});
  CHECK(model.counties.size() == 16);
  CHECK(model.year_after(model.step_count) == 2028);
  // The state grew slowly from 2003 to 2008 and was ageing, so it can neither boom nor collapse.
  CHECK(growth_in(model) == Approx(1.02).margin(0.05));
  CHECK(mentions(model.notes, NoteKind::stand_in, "Deaths by age are estimated"));
}

TEST_CASE("Duplin County's census correction of -17% is not projected as people leaving") {
  const char* method = GENERATE("hamilton-perry", "maine-2010");
  // Read across the break, four steps would leave about 0.83^4, or half, of the people.
  CHECK(growth_in(fitted_on_bundle(method, "north-carolina", {"37", 2024, 2044}), "37061") > 0.9);
}

TEST_CASE("michigan-2024 gives Duplin County the migration of its published years") {
  const Model model = fitted_on_bundle("michigan-2024", "north-carolina", {"37", 2024, 2060});
  const Evidence in_2019(bundled("north-carolina"), bundled("national"), 2019);
  const auto published = mean_between(yearly_totals(in_2019, "37061", Measure::net_migration), 2015, 2019);
  const auto duplin = std::find_if(model.counties.begin(), model.counties.end(),
                                   [](const CountyModel& county) { return county.area == "37061"; });
  // The census correction would add some 1,000 leavers a year.
  CHECK(duplin->populations[0].steps[0].migrants->total() == Approx(published.value_or(0)).margin(40));
}
