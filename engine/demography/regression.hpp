#pragma once

#include <vector>

#include "popcast/core/year_series.hpp"

namespace popcast {

/// A curve fitted to yearly values by least squares.
class Polynomial {
 public:
  /// Fits the highest degree that the points settle: one point gives a level, two a line. None give zero.
  Polynomial(const YearSeries& points, int degree);

  double at(double year) const;

 private:
  /// One of a family of polynomials that are orthogonal over the fitted years, so that powers of a year
  /// never have to cancel: p[k + 1] = (year - centre) * p[k] - spread * p[k - 1].
  struct Term {
    double weight = 0;
    double centre = 0;
    double spread = 0;
  };
  std::vector<Term> terms_;
};

/// A straight line through the mean of its points.
struct Line {
  double mean_year = 0;
  double mean = 0;
  double slope = 0;  ///< Change in a year.

  double at(double year) const { return mean + slope * (year - mean_year); }
};

/// The least-squares line. One point gives a level line, and none give zero.
Line fit_line(const YearSeries& points);

}  // namespace popcast
