#include <catch2/catch.hpp>
#include <set>
#include <tuple>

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

namespace bundled_towns {

struct State {
  std::string data;
  AreaCode code;
  std::size_t least_towns = 0;
  Location south_west;
  Location north_east;
};

const std::vector<State> states{{"maine", "23", 529, {42.9, -71.1}, {47.5, -66.9}},
                                {"michigan", "26", 1520, {41.6, -90.5}, {48.3, -82.4}},
                                {"minnesota", "27", 2650, {43.5, -97.3}, {49.4, -89.4}},
                                {"north-carolina", "37", 545, {33.8, -84.4}, {36.6, -75.4}}};

/// The people whom a county's towns leave over in each series and year.
std::map<RecordKey, double> rests(const Dataset& data, const AreaCode& county) {
  std::map<RecordKey, double> left;
  for (const AreaCode& town : data.children(county)) {
    for (const auto& [record, cells] : data.records.at(town)) {
      if (record.measure != Measure::population) continue;
      RecordKey key = record;
      if (key.series == "census-v2024-parts") key.series = "census-v2024";
      left.try_emplace(key, count_of(data.records.at(county).at(key)).value());
      left[key] -= count_of(cells).value();
    }
  }
  return left;
}

}  // namespace bundled_towns

TEST_CASE("bundled towns have names and lie in their state") {
  for (const auto& [name, code, least_towns, south_west, north_east] : bundled_towns::states) {
    std::size_t towns = 0;
    std::vector<AreaCode> astray;
    for (const auto& [town, area] : bundled(name).areas) {
      if (area.level != Level::town) continue;
      ++towns;
      const auto [latitude, longitude] = area.centre.value_or(Location{});
      if (area.name.empty() || latitude < south_west.latitude || latitude > north_east.latitude ||
          longitude < south_west.longitude || longitude > north_east.longitude) {
        astray.push_back(town);
      }
    }
    CHECK(astray.empty());
    CHECK(towns >= least_towns);
  }
}

TEST_CASE("bundled towns fit their county's total in the same series, and a full series leaves nobody over") {
  const std::set<std::string> full{"23 census-2010", "23 census-v2018",         "23 census-intercensal-2020",
                                   "26 acs5-2023",   "27 minnesota-towns-2009", "27 minnesota-towns-2022"};
  for (const auto& state : bundled_towns::states) {
    for (const AreaCode& county : bundled(state.data).children(state.code)) {
      for (const auto& [key, rest] : bundled_towns::rests(bundled(state.data), county)) {
        INFO(county << " " << key.series << " " << key.year);
        CHECK((full.contains(state.code + " " + key.series) ? rest == 0 : rest >= 0));
      }
    }
  }
}

TEST_CASE("a bundled town's ages add up to its count") {
  for (const auto& [name, year, least_profiles] :
       {std::tuple{"maine", 2000, 520}, {"maine", 2010, 520}, {"north-carolina", 2010, 545}}) {
    const RecordKey key{Measure::population, "", "census-" + std::to_string(year), year};
    int profiles = 0;
    for (const auto& [area, records] : bundled(name).records) {
      if (area.size() != 10 || !records.contains(key)) continue;
      Cells by_age = records.at(key);
      std::erase_if(by_age, [](const Cell& cell) { return cell.ages.is_all(); });
      CAPTURE(area);
      CHECK(by_age.size() == (year == 2000 ? 13U : 36U));
      CHECK(count_of(by_age) == count_of(records.at(key)));
      ++profiles;
    }
    CHECK(profiles >= least_profiles);
  }
}

TEST_CASE("bundled towns say what they are, and where else they lie") {
  CHECK(kind_of(bundled("michigan").areas.at("2616313120")) == "township");  // Canton, a charter township
  CHECK(kind_of(bundled("minnesota").areas.at("2706199061")) == "unorganized territory");
  CHECK(kind_of(bundled("maine").areas.at("2301957936")) == "reservation");
  CHECK(bundled("michigan").series.at("acs5-2023").years_pooled == 5);
  CHECK(bundled("michigan").series.at("census-v2024-parts").is_stand_in());
  const Area& cary = bundled("north-carolina").areas.at("3718310740");
  CHECK(cary.other_counties == std::vector<AreaCode>{"37037", "37063"});
}

TEST_CASE("bundled death rates are per person-year, not chances of dying") {
  // In the open group everyone dies, so the chance is 1, while the rate is one over the two or three years
  // left.
  const Cells& rates =
      bundled("national").records.at(nation_code).at({Measure::death_rate, "", "nchs-life-tables", 2019});
  CHECK(count_of(rates, Sex::female, {100, AgeRange::open}).value() == Approx(0.42).margin(0.08));
}

}  // namespace popcast::testing
