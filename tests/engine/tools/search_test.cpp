#include "tools/search.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "tools/median_regression.hpp"

using namespace popcast;
using namespace popcast::tools;

TEST_CASE("The search keeps a step that helps, and halves one that does not") {
  double x = 0;
  std::vector<double> tried;
  minimise({{&x, 1, -10, 10}}, 3, [&] {
    tried.push_back(x);
    return std::abs(x + 1.5);
  });
  // The second round goes on downward, and -2 is no better than -1.
  CHECK(tried == std::vector<double>{0, 1, -1, -2, 0, -1.5});
  CHECK(x == -1.5);
}

TEST_CASE("The search moves each parameter, and stops at a bound") {
  double x = 0;
  double y = 0;
  minimise({{&x, 1, 0, 2.5}, {&y, 1, -5, 5}}, 6, [&] { return std::abs(x - 9) + std::abs(y + 2); });
  CHECK(x == 2.5);
  CHECK(y == -2);
}

TEST_CASE("Normal equations by hand") {
  // 2a + b = 5 and a + 3b = 10. The third predictor is always zero.
  const std::vector<double> solution = solve_normal_equations({{2, 1, 0, 5}, {1, 3, 0, 10}, {0, 0, 0, 0}});
  CHECK(solution[0] == Approx(1));
  CHECK(solution[1] == Approx(3));
  CHECK(solution[2] == 0);
}

TEST_CASE("A median regression on a constant is the weighted median") {
  CHECK(median_regression({{{1}, 1}, {{1}, 2}, {{1}, 3}, {{1}, 7}, {{1}, 10}})[0] == Approx(3).margin(0.01));
  CHECK(median_regression({{{1}, 1, 5}, {{1}, 2}, {{1}, 3}})[0] == Approx(1).margin(0.01));
  CHECK_THROWS_WITH(median_regression({}), Catch::Contains("at least one case"));
}

TEST_CASE("A median regression passes by an outlier") {
  // Four points lie on 1 + 2x. Least squares would give 6 + 2x.
  const std::vector<RegressionCase> cases{{{1, 0}, 1}, {{1, 1}, 3}, {{1, 2}, 30}, {{1, 3}, 7}, {{1, 4}, 9}};
  const std::vector<double> line = median_regression(cases);
  CHECK(line[0] == Approx(1).margin(0.01));
  CHECK(line[1] == Approx(2).margin(0.01));
  CHECK(cases[2].absolute_residual({1, 2}) == 25);
}
