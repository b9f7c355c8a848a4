#include "popcast/demography/rounding.hpp"

#include <catch2/catch.hpp>

using namespace popcast;

TEST_CASE("The largest fractions round up, and the sum is kept") {
  CHECK(round_keeping_sum(std::vector{1.4, 2.45, 3.15}) == std::vector<double>{1, 3, 3});
  CHECK(round_keeping_sum(std::vector{0.5, 0.5, 0.0, 7.0}) == std::vector<double>{1, 0, 0, 7});
  CHECK(round_to_total(std::vector{0.0, 2.0, 1.2}, 5) == std::vector<double>{0, 3, 2});
  CHECK(round_to_total(std::vector{0.0, 2.0, 1.2}, 2) == std::vector<double>{0, 1, 1});
}

TEST_CASE("Rounding many rows keeps the columns' sums too") {
  RowRounder rounder;
  std::vector<double> columns(2);
  for (int row = 0; row < 100; ++row) {
    const std::vector<double> whole = rounder.round(std::vector{0.7, 0.3}, 1);
    columns[0] += whole[0];
    columns[1] += whole[1];
  }
  CHECK(columns == std::vector<double>{70, 30});
}
