#include <catch2/catch.hpp>

#include "support/files.hpp"

namespace popcast::testing {

TEST_CASE("every bundled figure is credited and dated") {
  for (const char* name : {"maine", "michigan", "minnesota", "north-carolina", "national"}) {
    for (const auto& [id, series] : bundled(name).series) {
      CAPTURE(name, id);
      CHECK(series.vintage >= 2000);
      CHECK_THAT(series.source, !Catch::Contains("not given") && Catch::Contains(", "));
    }
  }
}

TEST_CASE("Maine's towns lie in Maine, and fit their county's total in the same series") {
  const Dataset& maine = bundled("maine");
  int towns = 0;
  for (const AreaCode& county : maine.children("23")) {
    std::map<RecordKey, double> sums;
    for (const AreaCode& code : maine.children(county)) {
      const Area& town = maine.areas.at(code);
      const Location centre = town.centre.value_or(Location{});
      CAPTURE(code);
      CHECK((!town.name.empty() && centre.latitude > 42.9 && centre.latitude < 47.5 &&
             centre.longitude > -71.1 && centre.longitude < -66.9));
      for (const auto& [key, cells] : maine.records.at(code)) {
        if (key.measure == Measure::population) sums[key] += count_of(cells).value();
      }
      ++towns;
    }
    for (const auto& [key, sum] : sums) {
      CAPTURE(county, key.series, key.year);
      const double total = count_of(maine.records.at(county).at(key)).value();
      CHECK(sum <= total);
      CHECK(sum > 0.9 * total);
    }
  }
  CHECK(towns >= 529);
}

TEST_CASE("bundled death rates are per person-year, not chances of dying") {
  // In the open group everyone dies, so the chance is 1, while the rate is one over the two or three years
  // left.
  const Cells& rates =
      bundled("national").records.at(nation_code).at({Measure::death_rate, "", "nchs-life-tables", 2019});
  CHECK(count_of(rates, Sex::female, {100, AgeRange::open}).value() == Approx(0.42).margin(0.08));
}

}  // namespace popcast::testing
