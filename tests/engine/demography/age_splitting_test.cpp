#include "popcast/demography/age_splitting.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "support/made_up.hpp"

using namespace popcast;
using namespace popcast::testing;

TEST_CASE("Splitting recovers a straight line from groups of any widths") {
  const auto line = [](int age) { return 500.0 - 4 * age; };
  std::vector<AgeCount> groups;
  for (const AgeRange ages : {AgeRange{0, 0}, {1, 4}, {5, 14}, {15, 17}, {18, 24}, {25, 29}}) {
    groups.push_back({ages, (line(ages.first) + line(ages.last)) / 2 * (ages.last - ages.first + 1)});
  }
  groups.push_back({{30, AgeRange::open}, 142});
  const std::vector<double> singles = split_groups(groups, std::vector<double>(101, 1));
  for (int age = 0; age < 30; ++age) CHECK(singles[age] == Approx(line(age)));
  CHECK(singles[100] == Approx(2));
}

TEST_CASE("The open group is split like the oldest shape") {
  const CohortTable shape = table_by(single_ages_to_100, [](Sex, int age) { return 101.0 - age; });
  const CohortTable singles = split_ages(CohortTable(five_year_ages, 272), single_ages_to_100, shape);
  CHECK(singles(Sex::male, 85) == Approx(32));  // 16 parts of 136
  CHECK(singles(Sex::male, 100) == Approx(2));
}

TEST_CASE("Splitting keeps sums and is never negative, however ragged the groups") {
  std::mt19937 random(7);
  for (int round = 0; round < 100; ++round) {
    const CohortTable people = table_by(five_year_ages, [&](Sex, int) {
      return std::array{0.0, 1.0, 40.0, 9000.0}[random() % 4];
    });
    const CohortTable singles = split_ages(people, single_ages_to_100, CohortTable(single_ages_to_100, 1));
    REQUIRE(*std::min_element(singles.cells().begin(), singles.cells().end()) >= 0);
    const CohortTable lost = regroup(singles, five_year_ages) - people;
    REQUIRE((lost * lost).total() < 1e-16);
  }
}
