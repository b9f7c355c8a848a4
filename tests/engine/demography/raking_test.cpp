#include "popcast/demography/raking.hpp"

#include <catch2/catch.hpp>
#include <cmath>

using namespace popcast;

TEST_CASE("Raking keeps the odds ratio of a two-by-two table") {
  Matrix cells{{2, 1}, {1, 2}};
  rake(cells, {60, 40}, Matrix::value_type{50, 50});
  // x (x - 10) = 4 (60 - x) (50 - x), so 3x^2 - 430x + 12000 = 0.
  const double corner = (430 - std::sqrt(430.0 * 430 - 12 * 12000)) / 6;
  CHECK(cells[0][0] == Approx(corner).epsilon(1e-11));
  CHECK(cells[0][1] == Approx(60 - corner).epsilon(1e-11));
  CHECK(cells[1][0] == Approx(50 - corner).epsilon(1e-11));
  CHECK(cells[1][1] == Approx(corner - 10).epsilon(1e-11));
}

TEST_CASE("An empty cell stays empty when the margins allow it") {
  Matrix cells{{1, 0}, {1, 1}};
  rake(cells, {3, 7}, Matrix::value_type{5, 5});
  CHECK(cells[0][1] == 0);
  CHECK(cells[1][0] == Approx(2));
}

TEST_CASE("Both margins are met even when empty cells are in the way") {
  Matrix cells = GENERATE(Matrix{{1, 0}, {0, 1}}, Matrix{{0, 0}, {0, 0}}, Matrix{{0, 0}, {1, 2}},
                          Matrix{{0, 1}, {0, 2}});
  rake(cells, {8, 2}, Matrix::value_type{5, 5});
  CHECK(sum_of(cells[0]) == Approx(8).epsilon(1e-12));
  CHECK(sum_of(cells[1]) == Approx(2).epsilon(1e-12));
  CHECK(column_sums(cells)[0] == Approx(5).epsilon(1e-12));
  for (const auto& row : cells) CHECK(std::min(row[0], row[1]) >= 0);
}

TEST_CASE("Row totals give way to column totals") {
  Matrix cells{{1, 1}, {1, 1}};
  rake(cells, {1, 3}, Matrix::value_type{8, 4});
  CHECK(cells == Matrix{{2, 1}, {6, 3}});
}
