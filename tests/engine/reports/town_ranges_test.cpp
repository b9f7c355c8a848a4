#include <catch2/catch.hpp>

#include "popcast/methods/registry.hpp"
#include "popcast/reports/place_summary.hpp"
#include "popcast/reports/tables.hpp"
#include "support/files.hpp"

using namespace popcast;

namespace {

const AreaCode portland = "2300560545";
const AreaCode south_portland = "2300571990";
const AreaCode lewiston = "2300138740";
const AreaCode cumberland = "23005";

const Baseline& maine_to_2055() {
  static const Baseline baseline(find_method("recommended"), testing::bundled("maine"),
                                 testing::bundled("national"), {"23", {}, 2055});
  return baseline;
}

std::vector<PlaceYear> years_of_region(const Outcome& outcome, std::vector<AreaCode> areas) {
  const Outcome unchanged(outcome.baseline(), {});
  return summarise_place(unchanged, outcome, Region(outcome.baseline(), std::move(areas)), {}).years;
}

/// The last three columns of a table of totals or towns.
struct RangedRow {
  double people = 0;
  double low = 0;
  double high = 0;

  static RangedRow from(const std::vector<Field>& row) {
    const auto back = [&](std::size_t count) { return std::get<double>(row[row.size() - count]); };
    return {back(3), back(2), back(1)};
  }
};

Scenario growth_in_portland() {
  return {{{ChangeKind::migration, cumberland, 3000}, {ChangeKind::town_count, portland, 90000, 2030}}};
}

}  // namespace

TEST_CASE("No town's range is narrower than its county's, and their bounds add up to a wider one") {
  const Outcome outcome(maine_to_2055(), GENERATE(Scenario{}, growth_in_portland()));
  const Precision precision = GENERATE(Precision::whole_people, Precision::exact);
  Notes notes;
  using CountyYear = std::pair<Field, Field>;
  std::map<CountyYear, RangedRow> counties;
  for (const auto& row : make_table(outcome, {"totals", precision}, notes).rows)
    counties[{row[0], row[2]}] = RangedRow::from(row);

  std::map<CountyYear, RangedRow> sums;
  int narrower = 0;
  for (const auto& row : make_table(outcome, {"towns", precision}, notes).rows) {
    const RangedRow town = RangedRow::from(row);
    const RangedRow& county = counties.at({row[2], row[3]});
    if (town.low * county.people > county.low * town.people ||
        town.high * county.people < county.high * town.people)
      ++narrower;
    sums[{row[2], row[3]}].low += town.low;
    sums[{row[2], row[3]}].high += town.high;
  }
  CHECK(narrower == 0);
  REQUIRE(sums.size() == 16 * outcome.years().size());
  for (const auto& [key, sum] : sums) {
    CHECK(sum.low <= counties.at(key).low);
    CHECK(sum.high >= counties.at(key).high);
  }
}

TEST_CASE("A region of towns is no surer than any of its counties") {
  const Outcome outcome(maine_to_2055(), GENERATE(Scenario{}, growth_in_portland()));
  const auto high_ratio = [&](std::vector<AreaCode> areas) {
    const PlaceYear last = years_of_region(outcome, std::move(areas)).back();
    return last.range.value().high / last.population;
  };
  CHECK(high_ratio({portland, south_portland}) > high_ratio({cumberland}));
  CHECK(high_ratio({portland, south_portland}) < high_ratio({portland}));
  CHECK(high_ratio({portland, lewiston}) > high_ratio({cumberland}));
  CHECK(high_ratio({portland, lewiston}) > high_ratio({"23001"}));
}

TEST_CASE("An estimate years from its census has a range, and a census year has none") {
  const auto first_year = [](const Baseline& baseline) {
    return years_of_region(Outcome(baseline, {}), {cumberland}).front();
  };
  const PlaceYear estimate = first_year(maine_to_2055());
  CHECK(estimate.range.value().low < 0.995 * estimate.population);
  CHECK(maine_to_2055().range_years(2024).estimated == 4);
  CHECK(maine_to_2055().range_years(2035).estimated == 5);
  CHECK(maine_to_2055().range_years(2035).projected == 10);

  const PlaceYear counted = first_year(Baseline(find_method("recommended"), testing::bundled("maine"),
                                                testing::bundled("national"), {"23", 2010, 2020}));
  CHECK(counted.range.value().low == counted.population);
}
