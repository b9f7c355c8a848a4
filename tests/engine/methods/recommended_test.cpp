#include <catch2/catch.hpp>
#include <cmath>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "support/files.hpp"
#include "support/made_up.hpp"

using namespace popcast;

namespace {

Model fit_recommended_to(const Dataset& data, const FitRequest& request) {
  return fit(find_method("recommended"), data, testing::bundled("national"), request);
}

PopulationPath recommended_path(const Model& model, const AreaCode& area) {
  const auto county = std::find_if(model.counties.begin(), model.counties.end(),
                                   [&](const CountyModel& each) { return each.area == area; });
  REQUIRE(county != model.counties.end());
  return run(county->populations.front());
}

CohortTable tapering_pyramid(double youngest) {
  return testing::table_by(
      five_year_ages, [&](Sex, int group) { return std::round(youngest * (1 - 0.003 * group * group)); });
}

}  // namespace

TEST_CASE("recommended starts from the ages of 2024 and lands on the totals of 2025") {
  const Dataset& maine = testing::bundled("maine");
  const Model model = fit_recommended_to(maine, {"23"});
  CHECK(model.launch == 2024);
  CHECK(model.observed_until == 2025);
  CHECK(testing::mentions(model.notes, NoteKind::remark, "not taken for migration"));
  std::array<double, 2> state{};
  for (const CountyModel& county : model.counties) {
    const PopulationPath path = run(county.populations.front());
    state[0] += path.cohorts[0].total();
    state[1] += path.cohorts[1].total();
  }
  // Both from Vintage 2025.
  CHECK(state[0] == Approx(1408438).epsilon(1e-12));
  CHECK(state[1] == Approx(1414874).epsilon(1e-12));
  CHECK(fit_recommended_to(maine, {"23", 2024}).observed_until == 0);
}

TEST_CASE("recommended keeps students and soldiers at their ages, and components smooth") {
  const Model model = fit_recommended_to(testing::bundled("north-carolina"), {"37", {}, 2060});
  // Watauga has Appalachian State University, and Onslow has Camp Lejeune.
  const PopulationPath path = recommended_path(model, GENERATE("37189", "37133"));
  const auto part = [&](int step, AgeRange ages) {
    return path.cohorts[step].total(Sex::male, ages) / path.cohorts[step].total();
  };
  for (int step = 1; step <= 36; ++step) {
    CHECK(part(step, {19, 22}) == Approx(part(0, {19, 22})).epsilon(0.25));
    CHECK(part(step, {19, 22}) > 2 * part(step, {28, 31}));
    if (step == 36) break;
    CHECK(path.components[step].births == Approx(path.components[step - 1].births).epsilon(0.04));
    CHECK(path.components[step].deaths == Approx(path.components[step - 1].deaths).epsilon(0.04));
  }
}

TEST_CASE("recommended does not carry the pandemic's deaths forward") {
  testing::MadeUp made;
  made.people("23001", "own", 2012, 2022, tapering_pyramid(1000));
  for (int year = 2012; year <= 2022; ++year)
    made.total("23001", Measure::deaths, "own", year, year < 2020 ? 250 : 400);
  const PopulationPath path = recommended_path(fit_recommended_to(made.data, {"23", 2022, 2023}), "23001");
  CHECK(path.components[0].deaths == Approx(250).epsilon(0.12));
}

TEST_CASE("recommended copes with hard counties and thin records for a century") {
  const auto [first_year, every] = GENERATE(std::pair{2000, 1}, std::pair{2000, 5}, std::pair{2000, 10},
                                            std::pair{2016, 1}, std::pair{2019, 1}, std::pair{2020, 1});
  testing::MadeUp made;
  for (int year = first_year; year <= 2020; year += every) {
    const auto put = [&, year](const char* area, const CohortTable& people) {
      made.people(area, "own", year, year, people);
    };
    CohortTable prison = tapering_pyramid(100);
    for (int group = 4; group < 10 && year > 2012; ++group) prison(Sex::male, group) += 400;
    put("23001", prison);
    put("23003", testing::table_by(five_year_ages, [&](Sex, int group) { return (group * 7 + year) % 4; }));
    put("23005", CohortTable(five_year_ages));
    put("23007", tapering_pyramid(20 * std::pow(1.25, year - 2000)));
    put("23009", tapering_pyramid(year < 2019 ? 5000 : 500));
    put("23011", testing::table_by(five_year_ages, [](Sex sex, int group) {
          return sex == Sex::male && group > 12 ? 9 : 0;
        }));
    put("23013", tapering_pyramid(year < 2020 ? 0 : 50));
  }
  const Model model = fit_recommended_to(made.data, {"23", {}, 2120});
  CHECK(testing::mentions(model.notes, NoteKind::warning, "larger errors") == (first_year > 2010));
  for (const CountyModel& county : model.counties) {
    INFO(county.area << " from " << first_year << ", every " << every);
    const PopulationPath path = run(county.populations.front());
    const auto is_sound = [](const CohortTable& people) {
      return std::all_of(people.cells().begin(), people.cells().end(),
                         [](double cell) { return cell >= 0 && std::isfinite(cell); });
    };
    CHECK(std::all_of(path.cohorts.begin(), path.cohorts.end(), is_sound));
    CHECK(path.cohorts[10].total() <= 2.5 * path.cohorts[0].total());
    CHECK(path.cohorts[10].total() >= 0.5 * path.cohorts[0].total());
    CHECK(path.cohorts[100].total() <= 100 * path.cohorts[0].total());
  }
  const CohortTable prison = recommended_path(model, "23001").cohorts[30];
  CHECK(prison.total(Sex::male, {20, 49}) > 3 * prison.total(Sex::female, {20, 49}));
  CHECK(prison.total(Sex::male, {20, 49}) > 2 * prison.total(Sex::male, {50, 79}));
}
