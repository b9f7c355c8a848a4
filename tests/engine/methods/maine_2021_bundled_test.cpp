#include <catch2/catch.hpp>
#include <cmath>

#include "popcast/methods/common/runner.hpp"
#include "popcast/methods/fit.hpp"
#include "popcast/methods/registry.hpp"
#include "support/files.hpp"

namespace popcast::testing::maine_outlook {
namespace {

Model launched(const Dataset& data, const Dataset& national, int launch, int to) {
  return fit(find_method("maine-2021"), data, national, {data.states().at(0), launch, to});
}

/// The paper's growth since 2018, in percent.
double published_growth(const AreaCode& area, int year) {
  const auto total = [&](int in) {
    return count_of(bundled("maine").records.at(area).at({Measure::projection, "", "maine-2021", in}))
        .value();
  };
  return 100 * (total(year) / total(2018) - 1);
}

/// Every figure dated after the launch, and every projection released after it, made half as large again.
Dataset with_another_future(Dataset data, int launch) {
  for (auto& [area, records] : data.records) {
    for (auto& [key, cells] : records) {
      if ((key.measure == Measure::projection ? data.series.at(key.series).vintage : key.year) <= launch)
        continue;
      for (Cell& cell : cells) cell.value *= 1.5;
    }
  }
  return data;
}

}  // namespace

TEST_CASE("maine-2021 from 2018 comes near the paper's growth and ages") {
  const Model model = launched(bundled("maine"), bundled("national"), 2018, 2038);
  REQUIRE(model.counties.size() == 16);
  std::vector<CohortTable> state(3, CohortTable(five_year_ages));
  std::array<double, 3> mean_miss{};
  for (const CountyModel& county : model.counties) {
    const PopulationPath path = run(county.populations.at(0));
    for (int step = 0; step < 3; ++step) {
      state[step] += path.cohorts[step];
      const double growth = 100 * (path.cohorts[step].total() / path.cohorts[0].total() - 1);
      mean_miss[step] += std::abs(growth - published_growth(county.area, model.year_after(step))) / 16;
    }
  }
  for (const int step : {1, 2}) {
    const double growth = 100 * (state[step].total() / state[0].total() - 1);
    CHECK(std::abs(growth - published_growth("23", model.year_after(step))) <= 1.5);
  }
  CHECK(mean_miss[1] <= 2);
  CHECK(mean_miss[2] <= 3.5);

  // Table 3, for 2028.
  for (const Cell& band : Cells{{Sex::both, {0, 19}, 249789},
                                {Sex::both, {20, 39}, 300720},
                                {Sex::both, {40, 64}, 419118},
                                {Sex::both, {65, AgeRange::open}, 399211}}) {
    CHECK(state[2].total(band.sex, band.ages) == Approx(band.value).epsilon(0.07));
  }
}

TEST_CASE("maine-2021 finds no students in the five counties where the paper has none") {
  std::vector<AreaCode> without_students;
  for (const CountyModel& county : launched(bundled("maine"), bundled("national"), 2018, 2023).counties) {
    if (county.populations.at(0).held.empty()) without_students.push_back(county.area);
  }
  CHECK(without_students == std::vector<AreaCode>{"23013", "23015", "23017", "23021", "23023"});
}

TEST_CASE("maine-2021 launches in any year, and sees nothing later") {
  const int launch = GENERATE(1991, 2000, 2010, 2015, 2018, 2020, 2024);
  CAPTURE(launch);
  const Model model = launched(bundled("maine"), bundled("national"), launch, 2070);
  const Model other = launched(with_another_future(bundled("maine"), launch),
                               with_another_future(bundled("national"), launch), launch, 2070);
  for (std::size_t county = 0; county < model.counties.size(); ++county) {
    const CohortTable end = run(model.counties[county].populations.at(0)).cohorts.back();
    CHECK(end.total() > 0);
    CHECK(end == run(other.counties.at(county).populations.at(0)).cohorts.back());
  }
}

}  // namespace popcast::testing::maine_outlook
