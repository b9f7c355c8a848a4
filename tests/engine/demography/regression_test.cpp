#include "popcast/demography/regression.hpp"

#include <catch2/catch.hpp>

using namespace popcast;

TEST_CASE("A line through five years is the one worked by hand") {
  // Mean 12 in 2016; slope (-2*-2 + -1*0 + 0*-1 + 1*2 + 2*1) / 10.
  const Line line = fit_line({{2014, 10}, {2015, 12}, {2016, 11}, {2017, 14}, {2018, 13}});
  CHECK(line.slope == Approx(0.8));
  CHECK(line.at(2028) == Approx(21.6));
}

TEST_CASE("A cubic in the year is recovered far beyond its points") {
  const auto cubic = [](double year) { return 7 + (year - 1990) * (year - 2003) * (year - 2040) / 1000; };
  YearSeries points;
  for (int year = 2010; year <= 2020; ++year) points[year] = cubic(year);
  CHECK(Polynomial(points, 3).at(2100) == Approx(cubic(2100)).epsilon(1e-10));
}

TEST_CASE("Too few points lower the degree") {
  CHECK(Polynomial({{2000, 4}, {2010, 6}}, 2).at(2030) == Approx(10));
  CHECK(Polynomial({{2000, 4}}, 2).at(2030) == 4);
  CHECK(Polynomial({}, 2).at(2030) == 0);
  CHECK(fit_line({{2000, 4}}).at(2030) == 4);
  CHECK(fit_line({}).at(2030) == 0);
}
